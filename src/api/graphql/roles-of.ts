import { loadRoles } from '../ledger/roles.ts'
import { perRequest } from './context.ts'

/** The roles, read once for a request however many fields need them. */
export const rolesOf = perRequest(loadRoles)
