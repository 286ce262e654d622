import { perRequest } from '../graphql/context.ts'
import { loadRoles } from './role-book.ts'

/** The roles, read once for a request however many fields need them. */
export const rolesOf = perRequest(loadRoles)
