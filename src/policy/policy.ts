import type { BuiltInPermission } from './built-in.ts'

/** How a permission is shown to an administrator, and whether it is enforced yet. */
export interface PermissionDefinition {
  readonly title: string
  readonly description?: string
  /** The heading that it is listed under. */
  readonly group?: string
  /** The role form warns of a role that has this permission and none of these. */
  readonly usefulWith?: readonly string[]
  /** `YYYY-MM-DD`. Until that day begins in UTC, applications may report a denial instead of enforcing it. */
  readonly softReleaseUntil?: string
}

/** A named set of permissions. */
export interface RoleDefinition<Permission extends string = string> {
  readonly title: string
  readonly description?: string
  readonly permissions: readonly Permission[]
}

/** A company's own permissions and roles. The built-in permissions and `admin` are in every policy. */
export interface Policy<Permission extends string = string, Role extends string = string> {
  readonly permissions: { readonly [Name in Permission]: PermissionDefinition }
  readonly roles: { readonly [Name in Role]: RoleDefinition<NoInfer<Permission> | BuiltInPermission> }
}

/** Every permission name in a policy, the built-in ones included. */
export type PermissionName<P extends Policy> = (keyof P['permissions'] & string) | BuiltInPermission

/** Every role name in a policy, `admin` included. */
export type RoleName<P extends Policy> = (keyof P['roles'] & string) | 'admin'

/** Types a policy, so that a misspelt permission in a role is a compile error. */
export function definePolicy<Permission extends string, Role extends string>(
  policy: Policy<Permission, Role>,
): Policy<Permission, Role> {
  return policy
}
