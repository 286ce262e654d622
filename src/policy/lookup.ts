import { ADMIN, builtInPermissions, everybodysPermissions } from './built-in.ts'
import type { PermissionDefinition, PermissionName, Policy, RoleDefinition, RoleName } from './policy.ts'

/** Every permission of a policy by name, the built-in ones first. */
export function allPermissions<P extends Policy>(policy: P): Map<PermissionName<P>, PermissionDefinition> {
  const entries = Object.entries({ ...builtInPermissions, ...policy.permissions })
  // Object.entries widens keys to string.
  return new Map(entries as [PermissionName<P>, PermissionDefinition][])
}

/** Every role of a policy by name, `admin` first. */
export function allRoles(policy: Policy): Map<string, RoleDefinition> {
  const admin = {
    title: 'Admin',
    description: 'Can do everything, including changing what others can do.',
    permissions: [...allPermissions(policy).keys()],
  }
  return new Map([[ADMIN, admin], ...Object.entries(policy.roles)])
}

type Literals<Text extends string> = Text extends unknown
  ? Record<never, never> extends Record<Text, 1>
    ? 'no'
    : 'yes'
  : never
type KnowsRoles<P extends Policy> = P extends unknown
  ? string extends keyof P['roles']
    ? 'no'
    : 'yes'
  : never

type Refusing<Unknown> = [Unknown] extends [never] ? unknown : { notARoleOfThePolicy: Unknown }

/** Refuses unknown roles, where both the roles and the ids are known. Indexed, since a generic caller fits no conditional type. */
type Spelt<P extends Policy, Id extends string> = {
  no: unknown
  yes: { no: unknown; yes: Refusing<Exclude<Id, RoleName<P>>> }[Literals<Id>]
}[KnowsRoles<P>]

/**
 * What someone with these roles may do: the union of the roles' permissions and those that everybody has,
 * in the policy's order. A role that the policy does not have gives nothing, and written as a literal it
 * does not compile.
 */
export function permissionsOf<P extends Policy, const Id extends string = string>(
  policy: P,
  roleIds: Iterable<Id> & NoInfer<Spelt<P, Id> | ([Id] extends [never] ? unknown : never)>,
): PermissionName<P>[]
export function permissionsOf(policy: Policy, roleIds: Iterable<string>): string[] {
  const roles = allRoles(policy)
  const given = [...roleIds].flatMap((id) => roles.get(id)?.permissions ?? [])
  const held = new Set([...everybodysPermissions, ...given])
  return [...allPermissions(policy).keys()].filter((name) => held.has(name))
}

/** Whether a denial of this permission is, at that time, to be reported rather than enforced. */
export function isInSoftRelease(policy: Policy, permission: string, now: number): boolean {
  if (Object.hasOwn(builtInPermissions, permission)) return false
  const until = policy.permissions[permission]?.softReleaseUntil
  return until !== undefined && now < Date.parse(until)
}
