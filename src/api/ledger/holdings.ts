import { type BuiltInPermission, everybodysPermissions } from '../../policy/index.ts'
import { forbidden } from '../values/refusal.ts'
import type { Grant } from './grants.ts'

/** Any string, because a company's policy decides the names at start. */
type PermissionType = string

/** The permissions that someone holds, each with the instant at which they stop holding it. */
export type Holdings = ReadonlyMap<PermissionType, number>

export const FOREVER = Number.POSITIVE_INFINITY

type Roles = { get(id: string): { permissions: readonly PermissionType[] } | undefined }

/** Rule 1: the union of these unexpired grants and what everybody has. */
export function holdingsOf(grants: readonly Grant[], roles: Roles): Holdings {
  const holdings = new Map(givenBy(grants, roles))
  for (const permission of everybodysPermissions) holdings.set(permission, FOREVER)
  return holdings
}

/** What the grants themselves give. */
export function givenBy(grants: readonly Grant[], roles: Roles): Holdings {
  const given = new Map<PermissionType, number>()
  for (const { roleId, expiresAt } of grants) {
    for (const permission of roles.get(roleId)?.permissions ?? []) {
      given.set(permission, Math.max(given.get(permission) ?? 0, expiresAt ?? FOREVER))
    }
  }
  return given
}

export function heldUntil(permissions: Iterable<PermissionType>, until: number): Holdings {
  return new Map([...permissions].map((permission) => [permission, until]))
}

/** What both hold, for as long as both do. */
export function overlap(one: Holdings, other: Holdings): Holdings {
  const both = new Map<PermissionType, number>()
  for (const [permission, until] of one) {
    const otherUntil = other.get(permission)
    if (otherUntil !== undefined) both.set(permission, Math.min(until, otherUntil))
  }
  return both
}

/** The needed permissions that are not held, or not for long enough. */
export function shortfall(held: Holdings, needed: Holdings): PermissionType[] {
  return [...needed]
    .filter(([permission, until]) => (held.get(permission) ?? -1) < until)
    .map(([name]) => name)
}

/** What the guard `needs` does, for where there is no field to guard. FORBIDDEN names the first one lacking. */
export function assertPermitted(holdings: Holdings, needed: readonly BuiltInPermission[]): void {
  const lacking = needed.find((permission) => !holdings.has(permission))
  if (lacking) throw forbidden(lacking)
}
