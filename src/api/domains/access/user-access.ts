import DataLoader from 'dataloader'
import type { InactiveGrant, UserResolvers } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { countChecks, perRequest } from '../../graphql/context.ts'
import { roleHistoryOf, rolesOf } from '../../graphql/roles-of.ts'
import type { Holdings, Right } from '../../ledger/evaluator/holdings.ts'
import { limitedRights, permissionsOn } from '../../ledger/evaluator/holdings.ts'
import { loadGrants } from '../../ledger/evaluator/load-grants.ts'
import { loadHoldings } from '../../ledger/evaluator/look-up.ts'
import type { AccessFacts } from '../../ledger/evaluator/one-person.ts'
import {
  grantsGiving,
  grantsReaching,
  holdingsOf,
  standingAt,
  withRoles,
} from '../../ledger/evaluator/one-person.ts'
import type { Role, RoleBook } from '../../ledger/evaluator/roles.ts'
import type { Grant } from '../../ledger/grants.ts'
import { companyWide } from '../../ledger/grants.ts'
import { placed, resourceKey } from '../../ledger/resource-key.ts'
import { assertKnownType, requestedResource } from '../../ledger/resources.ts'
import { isWithinReach } from '../../ledger/rules/reach.ts'
import { groupBy } from '../../values/lists.ts'
import { membershipsOf } from '../teams/index.ts'
import type { UserRow } from '../users/index.ts'
import type { GrantWithRole } from './effects.ts'
import type { PlacedRight } from './rights.ts'
import { permittedResources, placedInOrder } from './rights.ts'

const ownGrants = perRequest(
  (context) =>
    new DataLoader<number, Grant[]>(async (userIds) => {
      const grants = await loadGrants(context, 'user_id', userIds)
      return userIds.map((userId) => grants.get(userId) ?? [])
    }),
)

/** The user's facts, and the roles that they are to be read with. */
async function accessOf(user: UserRow, context: Context): Promise<[AccessFacts, RoleBook]> {
  const [grants, memberships, roles] = await Promise.all([
    ownGrants(context).load(user.id),
    membershipsOf(context, user.id),
    rolesOf(context),
  ])
  return [{ ...standingAt(user, context.now()), grants, memberships }, roles]
}

function holdingsOfUser(user: UserRow, context: Context): Holdings | Promise<Holdings> {
  return user.holdings ?? loadHoldings(context, user.id)
}

async function companyWideGrants(user: UserRow, context: Context): Promise<GrantWithRole[]> {
  const [grants, roles] = await Promise.all([ownGrants(context).load(user.id), rolesOf(context)])
  return withRoles(companyWide(grants), roles)
}

type Explained = PlacedRight & { grants: GrantWithRole[]; through: Role[] }

/** Each of the rights, with the grants that give it. */
async function explained(
  user: UserRow,
  context: Context,
  rightsAmong: (holdings: Holdings) => Right[],
): Promise<Explained[]> {
  const [facts, roles] = await accessOf(user, context)
  const byPlace = groupBy(withRoles(grantsReaching(facts), roles), ({ on }) => on)
  return placedInOrder(context.policy, rightsAmong(holdingsOf(facts, roles))).map((placing) => {
    const here = [...(byPlace.get(undefined) ?? []), ...((placing.on && byPlace.get(placing.on.key)) ?? [])]
    const grants = grantsGiving(placing.right, here)
    return { ...placing, grants, through: [...new Set(grants.map(({ role }) => role))] }
  })
}

export const userAccess: UserResolvers = {
  grants: (user, _, context) => companyWideGrants(user, context),
  roles: async (user, _, context) => (await companyWideGrants(user, context)).map(({ role }) => role),
  async allGrants(user, _, context): Promise<GrantWithRole[]> {
    const [facts, roles] = await accessOf(user, context)
    return withRoles(grantsReaching(facts), roles)
  },
  inactiveGrants: async (user, _, context) => inactiveAmong(await ownGrants(context).load(user.id), context),
  async permissions(user, args, context): Promise<string[]> {
    const on = requestedResource(context.policy, args.on)
    if (user.holdings) countChecks(context, 1)
    return permissionsOn(context.policy, await holdingsOfUser(user, context), on)
  },
  async permissionsOn(user, { type, ids }, context): Promise<string[][]> {
    assertKnownType(context.policy, type, 'type')
    if (user.holdings) countChecks(context, ids.length)
    const holdings = await holdingsOfUser(user, context)
    return ids.map((id) => permissionsOn(context.policy, holdings, resourceKey({ type, id })))
  },
  resourcesWith: async (user, { permission }, context) =>
    permittedResources(await holdingsOfUser(user, context), permission),
  access(user, args, context): Promise<Explained[]> {
    const on = requestedResource(context.policy, args.on)
    return explained(user, context, (holdings) =>
      permissionsOn(context.policy, holdings, on).map((name) => placed(name, on)),
    )
  },
  limitedAccess: (user, _, context) => explained(user, context, limitedRights),
  async withinViewersReach(user, _, context): Promise<boolean> {
    const { viewer } = context
    return viewer !== null && isWithinReach(viewer.holdings, ...(await accessOf(user, context)))
  },
}

/** One for each role that the policy lacks, wherever it is granted, since `revoke` ends them all. */
export async function inactiveAmong(grants: readonly Grant[], context: Context): Promise<InactiveGrant[]> {
  const roles = await rolesOf(context)
  const inactive = groupBy(
    grants.filter(({ roleId }) => !roles.has(roleId)),
    ({ roleId }) => roleId,
  )
  if (inactive.size === 0) return []
  const { roleTitle } = await roleHistoryOf(context)
  return [...inactive].map(([roleId, [first]]) => ({
    roleId,
    roleTitle: roleTitle(roleId),
    expiresAt: first?.expiresAt,
  }))
}
