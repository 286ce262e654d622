import { loadRoles } from '../ledger/evaluator/roles.ts'
import { loadRoleHistory } from '../ledger/history/role-history.ts'
import { perRequest } from './context.ts'

/** The roles, read once for a request however many fields need them. */
export const rolesOf = perRequest(loadRoles)

export const roleHistoryOf = perRequest(loadRoleHistory)
