import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import { updateRows } from '../../db/rows.ts'
import type { Store } from '../../db/store.ts'
import type { Row, Tables } from '../../db/tables.ts'
import type { Redact } from './mentions.ts'

/** Each distinct text is looked at once: a bulk change has the same reason in thousands of rows. */
export async function redactColumn<Table extends keyof Tables>(
  store: Store,
  table: Table,
  column: keyof Row<Table> & string,
  redact: Redact,
  only: Condition = sql`true`,
): Promise<void> {
  const [from, stored] = [sql.id(table), sql.id(table, column)]
  const { rows } = await sql<{
    text: string
  }>`select distinct ${stored} as text from ${from} where ${stored} is not null and ${only}`.execute(store.db)
  const redacted = new Map(rows.map(({ text }) => [text, redact(text)]))
  const mentioning = [...redacted].flatMap(([text, without]) => (text === without ? [] : text))
  if (mentioning.length === 0) return

  const found = await sql<{ id: number; text: string }>`select id, ${stored} as text from ${from}
    where ${store.dialect.isIn(`${table}.${column}`, mentioning)} and ${only}`.execute(store.db)
  // The types cannot tell that a column's name and a text make a row of this table.
  const edits = found.rows.map(({ id, text }) => ({ id, [column]: redacted.get(text) })) as { id: number }[]
  await updateRows(store, table as 'users', ['id'], edits)
}
