import type { RawBuilder } from 'kysely'
import { sql } from 'kysely'
import type { Condition } from './dialect.ts'
import { FEW } from './listing.ts'
import { scansOf } from './scans.ts'
import type { Store } from './store.ts'

/** Some users, as a query with a column `user_id`. Given a user's id, it has a row only if they are one of them. */
export type UserSet = (userId?: RawBuilder<unknown>) => RawBuilder<unknown>

/** A condition on `users` that reads the whole set once: for counts, exports and bulk changes. */
export function isAmong(set: UserSet): Condition {
  return sql`users.id in (select user_id from (${set()}) as chosen)`
}

/** The same condition, asked of each user in turn. */
export function isEachAmong(set: UserSet): Condition {
  return sql`exists (${set(sql`users.id`)})`
}

/** The same for one page of a list, which must not cost more as the set grows. */
export async function isAmongForPage(
  store: Store,
  set: UserSet,
): Promise<{ condition: Condition; many: boolean }> {
  const first = sql<{ user_id: number }>`select user_id from (${set()}) as chosen limit ${sql.lit(FEW + 1)}`
  const ids = (await first.execute(scansOf(store))).rows.map((row) => row.user_id)
  const many = ids.length > FEW
  return { many, condition: many ? isEachAmong(set) : store.dialect.isIn('users.id', ids) }
}
