import DataLoader from 'dataloader'
import { everybodysPermissions } from '../../../policy/index.ts'
import type { UserResolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { type Grant, loadGrants } from '../../ledger/grants.ts'
import { holdingsOf } from '../../ledger/holdings.ts'
import { inPolicyOrder, type Role } from '../../ledger/roles.ts'
import { isWithinReach } from '../../ledger/rules.ts'
import type { UserRow } from '../users/index.ts'

/** Each user's grants of roles that exist, in the order in which roles are listed. */
const grantsOf = perRequest(
  (context) =>
    new DataLoader<number, (Grant & { role: Role })[]>(async (userIds) => {
      const [grants, roles] = await Promise.all([
        loadGrants(context, userIds, context.now()),
        rolesOf(context),
      ])
      const listed = [...roles.values()]
      return userIds.map((userId) =>
        listed.flatMap((role) =>
          (grants.get(userId) ?? [])
            .filter((grant) => grant.roleId === role.id)
            .map((grant) => ({ ...grant, role })),
        ),
      )
    }),
)

async function permissionsOfUser(user: UserRow, context: Context): Promise<string[]> {
  if (user.status === 'DEACTIVATED') return []
  const holdings = holdingsOf(await grantsOf(context).load(user.id), await rolesOf(context))
  return inPolicyOrder(context.policy, holdings.keys())
}

async function rolesOfUser(user: UserRow, context: Context): Promise<Role[]> {
  return (await grantsOf(context).load(user.id)).map(({ role }) => role)
}

export const userAccess: UserResolvers = {
  grants: (user, _, context) => grantsOf(context).load(user.id),
  roles: (user, _, context) => rolesOfUser(user, context),
  permissions: (user, _, context) => permissionsOfUser(user, context),
  async access(user, _, context): Promise<{ permission: string; through: Role[] }[]> {
    const [permissions, roles] = await Promise.all([
      permissionsOfUser(user, context),
      rolesOfUser(user, context),
    ])
    return permissions.map((permission) => ({
      permission,
      through: everybodysPermissions.some((name) => name === permission)
        ? []
        : roles.filter((role) => role.permissions.includes(permission)),
    }))
  },
  async withinViewersReach(user, _, context): Promise<boolean> {
    const grants = await grantsOf(context).load(user.id)
    return context.viewer !== null && isWithinReach(context.viewer.holdings, grants, await rolesOf(context))
  },
}
