import { type SelectQueryBuilder, sql } from 'kysely'
import { allPermissions } from '../../../policy/index.ts'
import { type Connection, type ConnectionArgs, connection } from '../../../resolvers/index.ts'
import { cursorsOf, keyset, type SortKey } from '../../db/keyset.ts'
import { scansOf } from '../../db/scans.ts'
import type { Tables } from '../../db/tables.ts'
import type { Context } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import type { Core } from '../../ledger/core.ts'
import { hasPermission, hasStatus } from '../../ledger/evaluator/sql-face.ts'
import { DAY } from '../../values/time.ts'

export interface SoftRelease {
  permission: string
  enforcedOn: string
  daysLeft: number
}

export interface LockOut {
  /** The user's. */
  id: number
  times: number
  firstAt: number
  lastAt: number
}

export type LockOutPage = Connection<LockOut>

const sort = { column: 'times', type: 'number', descending: true } as const

/** The permissions that the policy gives a date, soonest first. */
export function softReleases({ policy, now }: Core): SoftRelease[] {
  return [...allPermissions(policy)]
    .flatMap(([permission, { softReleaseUntil: enforcedOn }]) =>
      enforcedOn
        ? { permission, enforcedOn, daysLeft: Math.max(0, Math.ceil((Date.parse(enforcedOn) - now()) / DAY)) }
        : [],
    )
    .sort((a, b) => a.enforcedOn.localeCompare(b.enforcedOn))
}

/** Those who were reported and still lack the permission. Wrapped, because Kysely's builders refuse to be awaited. */
async function lockOuts(
  context: Context,
  permission: string,
): Promise<{ rows: SelectQueryBuilder<Tables & { lock_outs: LockOut }, 'lock_outs', object> }> {
  const roles = await rolesOf(context)
  const db = scansOf(context)
  const reported = db
    .selectFrom('denials')
    .innerJoin('users', 'users.id', 'denials.user_id')
    .select(['users.id', 'times', 'first_at as firstAt', 'last_at as lastAt'])
    .where('permission', '=', permission)
    .where(hasStatus(context, 'ACTIVE'))
    .where((eb) => eb.not(hasPermission(context, roles, permission)))
  return { rows: db.selectFrom(reported.as('lock_outs')) }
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
