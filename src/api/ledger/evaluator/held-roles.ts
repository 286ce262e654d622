import { LRUCache } from 'lru-cache'
import type { Policy } from '../../../policy/index.ts'
import { grantOfRow } from '../grants.ts'
import { inPolicyOrder, perPolicy, resourceTypesOf } from './catalogue.ts'
import type { Holdings } from './holdings.ts'
import { type Definition, holdingsOf, standingAt } from './one-person.ts'
import { policyRoles } from './roles.ts'
import { type Access, type HeldRole, heldIn } from './stored-access.ts'

export function holdingsFrom(policy: Policy, access: Access, now: number): Holdings {
  const { status, leavesAt } = standingAt(access, now)
  if (status === 'DEACTIVATED') return new Map()
  return remembered(policy, access.text, () => {
    const held = heldIn(access)
    const grants = held.flatMap(([role_id, places]) =>
      places.map(([resource, expires_at]) => grantOfRow({ role_id, resource, expires_at })),
    )
    const roles = new Map(held.map((role) => [role[0], definitionOf(policy, role)]))
    return holdingsOf({ status, leavesAt, grants, memberships: [] }, roles)
  })
}

/** Undefined for a role that the policy has dropped. */
export function definitionOf(policy: Policy, [roleId, , custom]: HeldRole): Definition | undefined {
  if (custom === null) return policyRoles(policy).get(roleId)
  return { permissions: inPolicyOrder(policy, JSON.parse(custom)), resourceTypes: resourceTypesOf(policy) }
}

/** Fewer rights than this are quick to work out again, and keeping them would only fill the heap. */
const WORTH_KEEPING = 32
const MOST_BYTES = 24_000_000
const BYTES_PER_RIGHT = 80

const keptHoldings = perPolicy(
  () =>
    new LRUCache<string, Holdings>({
      maxSize: MOST_BYTES,
      sizeCalculation: (holdings, key) => holdings.size * BYTES_PER_RIGHT + key.length,
    }),
)

/** Holdings are kept under all that they follow from, never under a person, so what is kept cannot go out of date. */
export function remembered(policy: Policy, followsFrom: string, workOut: () => Holdings): Holdings {
  const kept = keptHoldings(policy)
  const known = kept.get(followsFrom)
  if (known) return known
  const holdings = workOut()
  if (holdings.size >= WORTH_KEEPING) kept.set(followsFrom, holdings)
  return holdings
}
