export { type AccessChange, type FollowAccessOptions, followAccess } from './follow-access.ts'
export { PermissionType } from './generated.ts'
export {
  createPermissions,
  type Permissions,
  PermissionsQuery,
  type PermissionsQueryOutputType,
  type PermissionsQueryProps,
  usePermissions,
} from './permissions.ts'
export { preloadPermissions } from './preload.ts'
