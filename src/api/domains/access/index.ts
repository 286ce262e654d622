export { requestedGrants } from './change-roles.ts'
