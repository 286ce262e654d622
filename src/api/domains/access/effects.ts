import DataLoader from 'dataloader'
import type { RoleChangeEffectResolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { custodiansLacking, loadCustodians } from '../../ledger/custodians.ts'
import { type Grant, grantsNotIn } from '../../ledger/grants.ts'
import { givenBy, holdingsOf } from '../../ledger/holdings.ts'
import { changesGrants, removedRoleIds } from '../../ledger/regrant.ts'
import { inPolicyOrder, type Role } from '../../ledger/roles.ts'
import { loadUser, type UserRow } from '../users/index.ts'

const custodiansOf = perRequest(
  (context) => new DataLoader((userIds: readonly number[]) => loadCustodians(context, userIds)),
)

/** The permissions that `grants` give and `others` do not. */
async function onlyThrough(grants: Grant[], others: Grant[], context: Context): Promise<string[]> {
  const roles = await rolesOf(context)
  const had = holdingsOf(others, roles)
  return inPolicyOrder(
    context.policy,
    [...givenBy(grants, roles).keys()].filter((permission) => !had.has(permission)),
  )
}

/** A preview and a saved change are described by this one map, so they cannot disagree. */
export const effects: RoleChangeEffectResolvers = {
  user: ({ user }, _, context, info) => loadUser(context, user.id, info),
  gained: ({ user, after }, _, context) => onlyThrough(after, user.grants, context),
  lost: ({ user, after }, _, context) => onlyThrough(user.grants, after, context),
  changed: changesGrants,
  async removedRoles(regrant, _, context): Promise<Role[]> {
    const roles = await rolesOf(context)
    return removedRoleIds(regrant).flatMap((id) => roles.get(id) ?? [])
  },
  async redatedRoles({ user, after }, _, context): Promise<Role[]> {
    const roles = await rolesOf(context)
    const kept = grantsNotIn(after, user.grants).filter(({ roleId }) =>
      user.grants.some((old) => old.roleId === roleId),
    )
    return kept.flatMap(({ roleId }) => roles.get(roleId) ?? [])
  },
  async custodians({ user, after }, _, context, info): Promise<Promise<UserRow>[]> {
    const granted = givenBy(grantsNotIn(after, user.grants), await rolesOf(context))
    const custodians = await custodiansOf(context).load(user.id)
    return custodiansLacking(granted, custodians).map(({ id }) => loadUser(context, id, info))
  },
}
