// What the resolver library shares with the middleware. The package does not export this file.
export { decide, report, type SoftReleaseOptions, standingOf, type ViewerPermissions } from './decision.ts'
export { needsFrom } from './needs.ts'
export { checkedUserOn, type GuardClient, type UserSource } from './users.ts'
export { isObject, type MaybePromise } from './values.ts'
