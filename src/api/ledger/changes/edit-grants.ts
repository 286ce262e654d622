import { ADMIN } from '../../../policy/index.ts'
import type { RoleBook } from '../evaluator/roles.ts'
import type { Team } from '../evaluator/teams.ts'
import type { Grant } from '../grants.ts'
import { grantsNotIn, hasPermanentAdmin, inRoleOrder, rolesNotIn } from '../grants.ts'
import type { ResourceKey } from '../resource-key.ts'
import type { GrantEdit } from './change.ts'

// What is the same for a person's grants and a team's.

export type RoleBooks = Record<'before' | 'after', RoleBook>

/** What else a change alters, on which people's and teams' grants depend. */
export interface Setting {
  roles: RoleBooks
  removedResources?: ReadonlySet<ResourceKey>
  /** The teams that it edits, as they will be. */
  teams?: ReadonlyMap<number, Team>
}

type Sides = Record<'before' | 'after', { grants: readonly Grant[] }>

/** Rule 2. Grants of roles that the policy no longer has stay, so that the policy can be rolled back. */
export function withoutReplacedRoles(grants: readonly Grant[], roles: RoleBook): readonly Grant[] {
  if (!hasPermanentAdmin(grants)) return grants
  return grants.filter(({ roleId }) => roleId === ADMIN || !roles.has(roleId))
}

export function editedGrants(
  held: readonly Grant[],
  { grant = [], revoke = [], revokeOn = [] }: GrantEdit,
  { roles, removedResources }: Setting,
): Grant[] {
  const ends = ({ roleId, on }: Grant): boolean =>
    revoke.includes(roleId) ||
    (roles.before.has(roleId) && !roles.after.has(roleId)) ||
    (on !== undefined && removedResources?.has(on) === true)
  const kept = rolesNotIn(held, [...grant, ...revokeOn]).filter((one) => !ends(one))
  return inRoleOrder(grant.length > 0 ? withoutReplacedRoles([...kept, ...grant], roles.after) : kept)
}

/** The person's or the team's own grants that the change opens. */
export function openedGrants({ before, after }: Sides): Grant[] {
  return grantsNotIn(after.grants, before.grants)
}

export function closedGrants({ before, after }: Sides): Grant[] {
  return grantsNotIn(before.grants, after.grants)
}

export function changesGrants(sides: Sides): boolean {
  return sides.before.grants.length !== sides.after.grants.length || openedGrants(sides).length > 0
}
