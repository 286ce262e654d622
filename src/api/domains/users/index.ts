export { ensureAdministrator } from './administrator.ts'
export { assertKnownRoles, userCondition } from './filter.ts'
export { assertEmailIsFree, findVisibleUserId, hasUsers } from './find-user.ts'
export { loadUser, readUsers, type UserRow, userProjection } from './load-user.ts'
