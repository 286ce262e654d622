import { sql } from 'kysely'
import type { Condition } from '../../../db/dialect.ts'
import { scansOf } from '../../../db/scans.ts'
import type { Store } from '../../../db/store.ts'
import { batches } from '../../../values/lists.ts'
import { PAGE_SIZE } from './sheet.ts'

const RANGE = 4000
const KEYS = { users: 'users.email_key', orders: 'orders.number', audit_events: 'audit_events.id' }

/**
 * Pages of the ids that match, in the order of the table's key. The filter is applied within consecutive
 * ranges of that key, which takes one pass in all; a keyset could sort all the matches again for each page.
 */
export async function* matchingIds(
  store: Store,
  table: keyof typeof KEYS,
  matching: Condition,
): AsyncGenerator<number[]> {
  const db = scansOf(store)
  const key = sql.ref<string | number>(KEYS[table])
  let after: string | number = table === 'audit_events' ? 0 : ''
  for (;;) {
    const onward = db.selectFrom(table).where(key, '>', after).orderBy(key)
    const { last }: { last: string | number | null } = await db
      .selectFrom(onward.select(key.as('key')).limit(RANGE).as('range'))
      .select((eb) => eb.fn.max<string | number | null>('range.key').as('last'))
      .executeTakeFirstOrThrow()
    if (last === null) return
    const rows = await onward.select('id').where(key, '<=', last).where(matching).execute()
    yield* batches(
      rows.map((row) => row.id),
      PAGE_SIZE,
    )
    after = last
  }
}
