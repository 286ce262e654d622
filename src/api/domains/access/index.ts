export { changeRoles, requestedGrants } from './change-roles.ts'
