export { PermissionType } from '../policy/index.ts'
export type {
  CanProps,
  PermissionComponents,
  PermissionOn,
  Permissions,
  PermissionsQueryOutputType,
  PermissionsQueryProps,
} from '../react/index.ts'
export { type AccessChange, type FollowAccessOptions, followAccess } from './follow-access.ts'
export { Can, createPermissions, PermissionsQuery, usePermissions } from './permissions.ts'
export { preloadPermissions } from './preload.ts'
