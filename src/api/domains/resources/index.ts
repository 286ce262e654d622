export { registerResources, requestedRemoval } from './save-resources.ts'
