export type {
  ChangeOptions,
  GrantOptions,
  Invitation,
  InviteInput,
  OnResource,
  RoleChange,
} from './changes.ts'
export { type Client, createClient, type PermittedResources, type ResourceClient } from './client.ts'
export { RoledeskError } from './error.ts'
export { createFetchGuard, type FetchGuard } from './fetch-guard.ts'
export type { MiddlewareOptions } from './gate.ts'
export { createMiddleware, type Middleware } from './middleware.ts'
export type { Needs, NeedsOn } from './needs.ts'
export type { ClientOptions } from './transport.ts'
export type { UserPermissions, UserReference } from './users.ts'
