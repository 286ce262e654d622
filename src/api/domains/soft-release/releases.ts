import { type SelectQueryBuilder, sql } from 'kysely'
import { type Connection, type ConnectionArgs, connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { cursorsOf, keyset, type SortKey } from '../../db/keyset.ts'
import { scansOf } from '../../db/scans.ts'
import type { Tables } from '../../db/tables.ts'
import { isEachAmong } from '../../db/user-sets.ts'
import type { Context } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import type { Core } from '../../ledger/core.ts'
import { permissionsIn } from '../../ledger/evaluator/catalogue.ts'
import { hasStatus, holders } from '../../ledger/evaluator/in-sql.ts'
import type { ResourceKey } from '../../ledger/resource-key.ts'
import { DAY } from '../../values/time.ts'

export interface SoftRelease {
  permission: string
  enforcedOn: string
  daysLeft: number
}

export interface LockOut {
  /** The user's. */
  id: number
  permission: string
  times: number
  firstAt: number
  lastAt: number
}

export type LockOutPage = Connection<LockOut>

const sort = { column: 'times', type: 'number', descending: true } as const

/** The permissions that the policy gives a date, soonest first. */
export function softReleases({ policy, now }: Core): SoftRelease[] {
  return [...permissionsIn(policy)]
    .flatMap(([permission, { softReleaseUntil: enforcedOn }]) =>
      enforcedOn
        ? { permission, enforcedOn, daysLeft: Math.max(0, Math.ceil((Date.parse(enforcedOn) - now()) / DAY)) }
        : [],
    )
    .sort((a, b) => a.enforcedOn.localeCompare(b.enforcedOn))
}

/** Rows of `denials`, with their `users`, of active people who still lack the permission there. */
async function stillLacking(context: Context, permission: string): Promise<Condition> {
  const holding = holders(context, await rolesOf(context), permission, sql`denials.resource`)
  return allOf([
    sql`permission = ${permission}`,
    hasStatus(context, 'ACTIVE'),
    sql`not ${isEachAmong(holding)}`,
  ])
}

/** Wrapped, because Kysely's builders refuse to be awaited. */
async function lockOuts(
  context: Context,
  permission: string,
): Promise<{ rows: SelectQueryBuilder<Tables & { lock_outs: LockOut }, 'lock_outs', object> }> {
  const db = scansOf(context)
  const reported = db
    .selectFrom('denials')
    .innerJoin('users', 'users.id', 'denials.user_id')
    .select([
      'users.id',
      'permission',
      sql<number>`cast(sum(times) as bigint)`.as('times'),
      sql<number>`min(first_at)`.as('firstAt'),
      sql<number>`max(last_at)`.as('lastAt'),
    ])
    .where(await stillLacking(context, permission))
    .groupBy(['users.id', 'permission'])
  return { rows: db.selectFrom(reported.as('lock_outs')) }
}

const MOST_RESOURCES_NAMED = 20

/** Where a user was reported and still lacks the permission, the most often first. */
export async function lackedResources(context: Context, { id, permission }: LockOut): Promise<ResourceKey[]> {
  const rows = await context.db
    .selectFrom('denials')
    .innerJoin('users', 'users.id', 'denials.user_id')
    .select('resource')
    .where('user_id', '=', id)
    .where('resource', '<>', '')
    .where(await stillLacking(context, permission))
    .orderBy('times', 'desc')
    .orderBy('resource')
    .limit(MOST_RESOURCES_NAMED)
    .execute()
  return rows.map(({ resource }) => resource)
}

export async function lockOutTotals(
  context: Context,
  permission: string,
): Promise<{ users: number; times: number }> {
  const { rows } = await lockOuts(context, permission)
  return rows
    .select([
      sql<number>`count(*)`.as('users'),
      sql<number>`cast(coalesce(sum(times), 0) as bigint)`.as('times'),
    ])
    .executeTakeFirstOrThrow()
}

export async function listLockOuts(
  context: Context,
  permission: string,
  args: ConnectionArgs,
): Promise<LockOutPage> {
  const { rows } = await lockOuts(context, permission)
  return connection<LockOut, SortKey>(args, {
    ...cursorsOf(sort),
    fetch(page): Promise<LockOut[]> {
      const { between, order } = keyset('lock_outs', sort, page)
      return rows.selectAll().where(between).orderBy(order).limit(page.limit).execute()
    },
    count: async () => (await lockOutTotals(context, permission)).users,
  })
}
