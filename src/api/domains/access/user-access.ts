import DataLoader from 'dataloader'
import type { InactiveGrant, UserResolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { roleHistoryOf, rolesOf } from '../../graphql/roles-of.ts'
import { loadGrants } from '../../ledger/evaluator/people.ts'
import {
  type AccessFacts,
  holdingsOf,
  rolesGiving,
  standingAt,
  withRoles,
} from '../../ledger/evaluator/person-face.ts'
import { inPolicyOrder, type Role, type RoleBook } from '../../ledger/evaluator/roles.ts'
import type { Grant } from '../../ledger/grants.ts'
import { isWithinReach } from '../../ledger/rules/reach.ts'
import type { UserRow } from '../users/index.ts'

const grantsOf = perRequest(
  (context) =>
    new DataLoader<number, Grant[]>(async (userIds) => {
      const grants = await loadGrants(context, userIds)
      return userIds.map((userId) => grants.get(userId) ?? [])
    }),
)

/** The user's facts, and the roles that they are to be read with. */
function accessOf(user: UserRow, context: Context): Promise<[AccessFacts, RoleBook]> {
  return Promise.all([
    grantsOf(context)
      .load(user.id)
      .then((grants) => ({ ...standingAt(user, context.now()), grants })),
    rolesOf(context),
  ])
}

async function activeGrants(user: UserRow, context: Context): Promise<(Grant & { role: Role })[]> {
  return withRoles(...(await Promise.all([grantsOf(context).load(user.id), rolesOf(context)])))
}

async function permissionsOfUser(user: UserRow, context: Context): Promise<string[]> {
  return inPolicyOrder(context.policy, holdingsOf(...(await accessOf(user, context))).keys())
}

async function rolesOfUser(user: UserRow, context: Context): Promise<Role[]> {
  return (await activeGrants(user, context)).map(({ role }) => role)
}

export const userAccess: UserResolvers = {
  grants: (user, _, context) => activeGrants(user, context),
  roles: (user, _, context) => rolesOfUser(user, context),
  async inactiveGrants(user, _, context): Promise<InactiveGrant[]> {
    const [grants, roles] = await Promise.all([grantsOf(context).load(user.id), rolesOf(context)])
    const inactive = grants.filter(({ roleId }) => !roles.has(roleId))
    if (inactive.length === 0) return []
    const { roleTitle } = await roleHistoryOf(context)
    return inactive.map((grant) => ({ ...grant, roleTitle: roleTitle(grant.roleId) }))
  },
  permissions: (user, _, context) => permissionsOfUser(user, context),
  async access(user, _, context): Promise<{ permission: string; through: Role[] }[]> {
    const [permissions, roles] = await Promise.all([
      permissionsOfUser(user, context),
      rolesOfUser(user, context),
    ])
    return permissions.map((permission) => ({ permission, through: rolesGiving(permission, roles) }))
  },
  async withinViewersReach(user, _, context): Promise<boolean> {
    const { viewer } = context
    return viewer !== null && isWithinReach(viewer.holdings, ...(await accessOf(user, context)))
  },
}
