import type { RoleChangeEffectResolvers, RoleGrantResolvers } from '../../generated.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import {
  changesOwnAccess,
  hasOwnAddressUnconfirmed,
  membershipChanges,
  otherCustodians,
  reachingOnly,
} from '../../ledger/changes/effect.ts'
import { inPolicyOrder } from '../../ledger/evaluator/catalogue.ts'
import type { HeldGrant } from '../../ledger/evaluator/one-person.ts'
import { grantsReaching, permissionsGiven, withRoles } from '../../ledger/evaluator/one-person.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { Role, RoleBook } from '../../ledger/evaluator/roles.ts'
import type { Grant } from '../../ledger/grants.ts'
import { companyWide, grantsNotIn, keyOfGrant, rolesNotIn } from '../../ledger/grants.ts'
import { unplaced } from '../../ledger/resource-key.ts'
import { notAmong } from '../../values/lists.ts'
import { loadTeammate, loadUser } from '../users/index.ts'
import { limitedInOrder } from './rights.ts'

/** @public The generated resolver types name it. */
export type GrantWithRole = HeldGrant & { role: Role }

const own = ({ grants }: Person): Grant[] => companyWide(grants)

function rolesOfGrants(grants: readonly Grant[], roles: RoleBook): Role[] {
  return grants.flatMap(({ roleId }) => roles.get(roleId) ?? [])
}

const routeOf = (grant: HeldGrant): string => `${grant.team?.id} ${keyOfGrant(grant)}`

function endedGrants({ before, after }: Effect): HeldGrant[] {
  return notAmong(grantsReaching(before), grantsReaching(after), routeOf)
}

function begunGrants({ before, after }: Effect): HeldGrant[] {
  return notAmong(grantsReaching(after), grantsReaching(before), routeOf)
}

export function isChanged(effect: Effect): boolean {
  return (
    changesOwnAccess(effect) ||
    reachingOnly(effect.after, effect.before).length + endedGrants(effect).length > 0
  )
}

/** The grants that go on giving a role which the change takes away, or names to be revoked. */
function keptThrough(effect: Effect): HeldGrant[] {
  const { revoke = [], revokeOn = [] } = effect.edit
  const taken = new Set([...endedGrants(effect), ...revokeOn].map(keyOfGrant))
  const takenRoles = new Set([...taken].map((key) => unplaced(key)[0]))
  const isKept = (grant: Grant): boolean =>
    revoke.includes(grant.roleId) ||
    (grant.on ? taken.has(keyOfGrant(grant)) || taken.has(grant.roleId) : takenRoles.has(grant.roleId))
  return grantsReaching(effect.after).filter(isKept)
}

export const effectResolvers: RoleChangeEffectResolvers = {
  user: ({ after }, _, context, info) => loadTeammate(context, after.id, info),
  gained: ({ gained }, _, { policy }) => inPolicyOrder(policy, gained),
  lost: ({ lost }, _, { policy }) => inPolicyOrder(policy, lost),
  gainedOn: ({ gained }, _, { policy }) => limitedInOrder(policy, gained),
  lostOn: ({ lost }, _, { policy }) => limitedInOrder(policy, lost),
  changed: isChanged,
  addedRoles: ({ before, after, roles }) => rolesOfGrants(rolesNotIn(own(after), own(before)), roles.after),
  removedRoles: ({ before, after, roles }) =>
    rolesOfGrants(rolesNotIn(own(before), own(after)), roles.before),
  redatedRoles({ before, after, roles }): Role[] {
    const opened = grantsNotIn(own(after), own(before))
    return rolesOfGrants(rolesNotIn(opened, rolesNotIn(opened, own(before))), roles.after)
  },
  newGrants: ({ before, after, roles }) =>
    grantsNotIn(own(after), own(before)).flatMap((grant) => withRoles([grant], roles.after)),
  openedGrants: (effect) => withRoles(begunGrants(effect), effect.roles.after),
  redatedGrants: (effect) =>
    withRoles(
      notAmong(reachingOnly(effect.after, effect.before), begunGrants(effect), routeOf),
      effect.roles.after,
    ),
  closedGrants: (effect) => withRoles(endedGrants(effect), effect.roles.before),
  keptThrough: (effect) => withRoles(keptThrough(effect), effect.roles.after),
  memberships: (effect) =>
    membershipChanges(effect).map(({ team, before, after }) => ({
      team,
      before: before && { ...before, id: effect.before.id },
      after: after && { ...after, id: effect.after.id },
    })),
  custodians: (effect, _, context, info) =>
    otherCustodians(effect).map(({ id }) => loadUser(context, id, info)),
  ownAddressUnconfirmed: hasOwnAddressUnconfirmed,
  endsSignIns: ({ endsSignInsSince }) => endsSignInsSince !== null,
}

export const grantResolvers: RoleGrantResolvers = {
  on: ({ on }) => (on ? { key: on } : null),
  permissions: ({ role, on }) => [...permissionsGiven(role, on)],
  leftOut: ({ role, on }) => notAmong(role.permissions, permissionsGiven(role, on), String),
}
