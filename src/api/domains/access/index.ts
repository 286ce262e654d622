export { requestedGrants, validGrants } from './change-roles.ts'
