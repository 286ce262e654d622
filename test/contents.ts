import { sql } from 'kysely'
import { expect } from 'vitest'
import type { Store } from '../src/api/db/store.ts'

type Row = Record<string, unknown>

/** The tables that the database itself lists, so that a test does not take the backup's word for them. */
export async function tablesIn({ db, dialect }: Store) {
  const query =
    dialect.name === 'sqlite'
      ? sql<Row>`select name from pragma_table_list where schema = 'main' and type = 'table' and name not like 'sqlite_%'`
      : sql<Row>`select tablename as name from pg_tables where schemaname = current_schema()`
  return (await query.execute(db)).rows.map(({ name }) => String(name)).sort()
}

export function inFixedOrder<Item>(rows: Item[]) {
  return rows
    .map((row) => [JSON.stringify(row), row] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, row]) => row)
}

/** Every row of every table, in an order that is the same for both databases. */
export async function contentsOf(store: Store) {
  const contents: Record<string, Row[]> = {}
  for (const table of await tablesIn(store)) {
    const { rows } = await sql<Row>`select * from ${sql.id(table)}`.execute(store.db)
    contents[table] = inFixedOrder(rows)
  }
  return contents
}

/** The same without the events that say that it was restored, of which there must be so many. */
export async function restoredContents(store: Store, restores: number) {
  const { audit_events = [], ...others } = await contentsOf(store)
  const earlier = audit_events.filter(({ action }) => action !== 'backup.restored')
  expect(audit_events.length - earlier.length).toBe(restores)
  return { ...others, audit_events: earlier }
}
