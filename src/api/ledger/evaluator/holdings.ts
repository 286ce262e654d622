/** Any string, because a company's policy decides the names at start. */
type PermissionType = string

/** The permissions that someone holds, each with the instant at which they stop holding it. */
export type Holdings = ReadonlyMap<PermissionType, number>

export const FOREVER = Number.POSITIVE_INFINITY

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
