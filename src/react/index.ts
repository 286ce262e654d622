export { PermissionType } from '../policy/index.ts'
export type {
  CanProps,
  PermissionComponents,
  Permissions,
  PermissionsQueryOutputType,
  PermissionsQueryProps,
} from './components.ts'
export {
  Can,
  createPermissions,
  PermissionsQuery,
  type ProvidedPermissions,
  usePermissions,
} from './permissions.ts'
export { type Ask, PermissionsProvider, type PermissionsProviderProps } from './provider.ts'
export type { PermissionOn } from './question.ts'
