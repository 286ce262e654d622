export { requestedRemoval } from './save-resources.ts'
