export {
  type ClientOptions,
  createClient,
  type UserPermissions,
  type UserReference,
} from '../client/index.ts'
// `Client` has three methods here, so that an application's own stand-in for it still compiles.
export type { UserSource as Client, ViewerPermissions } from '../client/internal.ts'
export { allow } from './allow.ts'
export { type AssertGuardedOptions, assertGuarded } from './assert-guarded.ts'
export { applyCacheDirective, cacheDirectiveTypeDefs } from './cache-directive.ts'
export { type CacheOptions, cached } from './cached.ts'
export { chain } from './chain.ts'
export { allOf, anyOf } from './combine.ts'
export {
  type Connection,
  type ConnectionArgs,
  type ConnectionSource,
  connection,
  connectionResolvers,
  type Edge,
  type PageInfo,
  type PageRequest,
} from './connection.ts'
export type { CursorValues } from './cursor.ts'
export { once } from './once.ts'
export { partial } from './partial.ts'
export { partialErrorsForApollo, partialErrorsForYoga, withPartialErrors } from './partial-errors.ts'
export {
  type ClientGuardOptions,
  createPermissionGuard,
  type Denial,
  type PermissionGuardOptions,
} from './permission-guard.ts'
export { type ProjectingLoader, type ProjectingLoaderOptions, projectingLoader } from './projecting-loader.ts'
export { type Projection, type ProjectionOptions, projection } from './projection.ts'
export type { FieldMapping, ProjectionConfig, TypeMapping } from './projection-config.ts'
export type { Population } from './projection-populate.ts'
export { apply, protect } from './protect.ts'
export type { Guard, Resolver } from './resolver.ts'
export { select } from './select.ts'
export type { FieldTree, ListingOptions, PathsOptions, PickOptions, Selection } from './selection.ts'
export { isGuarded } from './steps.ts'
