import { chain } from '../../resolvers/index.ts'
import { inForce } from '../access/grants.ts'
import { FOREVER } from '../access/holdings.ts'
import type { Resolvers } from '../generated.ts'
import { perRequest } from '../graphql/context.ts'
import { needs, signedIn } from '../graphql/guards.ts'
import { rolesOf } from './load-roles.ts'

const memberCounts = perRequest(async ({ db, now }) => {
  const rows = await db
    .selectFrom('grants')
    .select((eb) => ['role_id', eb.fn.countAll<number>().as('count')])
    .where(inForce(now()))
    .groupBy('role_id')
    .execute()
  return new Map(rows.map((row) => [row.role_id, row.count]))
})

export const resolvers: Resolvers = {
  Query: {
    roles: chain([signedIn, async (_, __, context) => [...(await rolesOf(context)).values()]]),
  },
  Role: {
    memberCount: chain([
      needs('view_users'),
      async (role, _, context) => (await memberCounts(context)).get(role.id) ?? 0,
    ]),
    viewerLacks: (role, _, { viewer }) =>
      role.permissions.filter((permission) => !viewer?.holdings.has(permission)),
    viewerHoldsUntil(role, _, { viewer }): number | null {
      const until = Math.min(
        ...role.permissions.map((permission) => viewer?.holdings.get(permission) ?? FOREVER),
      )
      return until === FOREVER ? null : until
    },
  },
}
