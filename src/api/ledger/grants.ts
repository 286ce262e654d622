import { sql } from 'kysely'
import type { Condition } from '../db/dialect.ts'
import type { Store } from '../db/store.ts'
import { groupBy } from '../values/lists.ts'

export interface Grant {
  roleId: string
  expiresAt: number | null
}

/** Rows of `grants` that count. An expired one needs no clearing away: nothing reads past this. */
export function inForce(now: number): Condition {
  return sql`(grants.expires_at is null or grants.expires_at > ${now})`
}

/** Each user's unexpired grants. A user with none has no entry. */
export async function loadGrants(
  { db, dialect }: Store,
  userIds: readonly number[],
  now: number,
): Promise<Map<number, Grant[]>> {
  const rows = await db
    .selectFrom('grants')
    .select(['user_id', 'role_id', 'expires_at'])
    .where(dialect.isIn('user_id', userIds))
    .where(inForce(now))
    .execute()
  return new Map(
    [...groupBy(rows, (row) => row.user_id)].map(([userId, own]) => [
      userId,
      sorted(own.map((row) => ({ roleId: row.role_id, expiresAt: row.expires_at }))),
    ]),
  )
}

export function sorted(grants: readonly Grant[]): Grant[] {
  return grants.toSorted((a, b) => (a.roleId < b.roleId ? -1 : 1))
}

/** Those of `grants` that `others` has not got with the same expiry. */
export function grantsNotIn(grants: readonly Grant[], others: readonly Grant[]): Grant[] {
  return grants.filter(
    (one) => !others.some((other) => other.roleId === one.roleId && other.expiresAt === one.expiresAt),
  )
}

/** The roles that are in only one of the two, or in both with different expiries. */
export function differingRoles(one: readonly Grant[], other: readonly Grant[]): Set<string> {
  return new Set([...grantsNotIn(one, other), ...grantsNotIn(other, one)].map((grant) => grant.roleId))
}
