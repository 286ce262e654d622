import type { RoleChangeEffectResolvers } from '../../generated.ts'
import {
  changesGrants,
  hasOwnAddressUnconfirmed,
  openedGrants,
  otherCustodians,
} from '../../ledger/changes/effect.ts'
import { inPolicyOrder, type Role, type RoleBook } from '../../ledger/evaluator/roles.ts'
import { rolesNotIn } from '../../ledger/grants.ts'
import { loadUser } from '../users/index.ts'

function rolesWithIds(roles: RoleBook, ids: string[]): Role[] {
  return ids.flatMap((id) => roles.get(id) ?? [])
}

export const effectResolvers: RoleChangeEffectResolvers = {
  user: ({ after }, _, context, info) => loadUser(context, after.id, info),
  gained: ({ gained }, _, { policy }) => inPolicyOrder(policy, gained),
  lost: ({ lost }, _, { policy }) => inPolicyOrder(policy, lost),
  changed: changesGrants,
  addedRoles: ({ before, after, roles }) =>
    rolesWithIds(roles.after, rolesNotIn(after.grants, before.grants)),
  removedRoles: ({ before, after, roles }) =>
    rolesWithIds(roles.before, rolesNotIn(before.grants, after.grants)),
  redatedRoles(effect): Role[] {
    const opened = openedGrants(effect)
    const added = rolesNotIn(opened, effect.before.grants)
    return rolesWithIds(
      effect.roles.after,
      opened.map(({ roleId }) => roleId).filter((id) => !added.includes(id)),
    )
  },
  newGrants: (effect) =>
    openedGrants(effect).flatMap(({ roleId, expiresAt }) =>
      rolesWithIds(effect.roles.after, [roleId]).map((role) => ({ role, expiresAt })),
    ),
  custodians: (effect, _, context, info) =>
    otherCustodians(effect).map(({ id }) => loadUser(context, id, info)),
  ownAddressUnconfirmed: hasOwnAddressUnconfirmed,
  endsSignIns: ({ endsSignInsSince }) => endsSignInsSince !== null,
}
