import type { Policy } from '../../../policy/index.ts'
import { allPermissions } from '../../../policy/index.ts'
import type { ResourceKey } from '../resource-key.ts'
import { placed, unplaced } from '../resource-key.ts'

/** A permission, for the whole company or on one resource, as `placed` writes it. */
export type Right = string

/**
 * The rights that someone holds, each with the instant at which they stop holding it. So `has(permission)` asks
 * about the whole company, and `covers` about a resource.
 */
export type Holdings = ReadonlyMap<Right, number>

export const FOREVER = Number.POSITIVE_INFINITY

export function heldUntil(rights: Iterable<Right>, until: number): Holdings {
  return new Map([...rights].map((right) => [right, until]))
}

/** When a right ends; undefined if it is not held. What is held for the whole company is held on every resource. */
export function endOf(held: Holdings, right: Right): number | undefined {
  const [own, everywhere] = [held.get(right), held.get(unplaced(right)[0])]
  return own === undefined ? everywhere : Math.max(own, everywhere ?? 0)
}

export function covers(held: Holdings, right: Right): boolean {
  return endOf(held, right) !== undefined
}

/** The permissions that are held on this resource or, with none, for the whole company. */
export function permissionsOn(policy: Policy, held: Holdings, on?: ResourceKey): string[] {
  return [...allPermissions(policy).keys()].filter((permission) => covers(held, placed(permission, on)))
}

/** The rights that are held on a resource, and not for the whole company too. */
export function limitedRights(held: Holdings): Right[] {
  return [...held.keys()].filter((right) => !held.has(unplaced(right)[0]))
}

export function permissionsAmong(rights: Iterable<Right>): string[] {
  return [...new Set([...rights].map((right) => unplaced(right)[0]))]
}

/** What both hold, for as long as both do. */
export function overlap(one: Holdings, other: Holdings): Holdings {
  const both = new Map<Right, number>()
  for (const right of [...one.keys(), ...other.keys()]) {
    const [until, otherUntil] = [endOf(one, right), endOf(other, right)]
    if (until !== undefined && otherUntil !== undefined) both.set(right, Math.min(until, otherUntil))
  }
  return both
}

/** The needed rights that are not held, or not for long enough. */
export function shortfall(held: Holdings, needed: Holdings): Right[] {
  return [...needed].filter(([right, until]) => (endOf(held, right) ?? -1) < until).map(([right]) => right)
}

/** A permission that was held, somewhere, and is held there no longer. */
export function lostSince(before: Holdings, now: Holdings): string | undefined {
  return permissionsAmong([...before.keys()].filter((right) => !covers(now, right)))[0]
}
