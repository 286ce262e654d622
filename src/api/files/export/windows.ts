import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import { PAGE_SIZE } from './sheet.ts'

/**
 * Cuts a whole table into consecutive ranges of a unique text column. Filtering within each range takes one
 * pass in all, where paging through the matches could sort all of them again for every page.
 */
export async function* windowsOf(
  { db }: Store,
  table: 'users' | 'orders',
  column: 'email_key' | 'number',
): AsyncGenerator<Condition> {
  const key = sql.ref<string>(`${table}.${column}`)
  let after = ''
  for (;;) {
    const keys = db
      .selectFrom(table)
      .select(key.as('key'))
      .where(key, '>', after)
      .orderBy(key)
      .limit(PAGE_SIZE)
    const { last } = await db
      .selectFrom(keys.as('page'))
      .select((eb) => eb.fn.max<string | null>('page.key').as('last'))
      .executeTakeFirstOrThrow()
    if (last === null) return
    yield sql`(${key} > ${after} and ${key} <= ${last})`
    after = last
  }
}
