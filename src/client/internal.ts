// What the resolver library shares with the middleware. The package does not export this file.
export type { UserSource } from './client.ts'
export { decide, report, type SoftReleaseOptions, standingOf, type ViewerPermissions } from './decision.ts'
export { permissionsIn } from './needs.ts'
export { checkedUser } from './users.ts'
export { isObject, type MaybePromise } from './values.ts'
