import { type Kysely, sql } from 'kysely'
import type { Condition } from '../db/dialect.ts'
import type { FactTables } from '../db/fact-tables.ts'
import type { Db } from '../db/store.ts'
import type { Tables } from '../db/tables.ts'

/** The database with the facts' tables in it. Nothing outside the ledger may use this. */
export function factsIn(db: Db): Kysely<Tables & FactTables> {
  // Only the type differs: `withTables` would make a new instance for each query.
  return db as unknown as Kysely<Tables & FactTables>
}

export function isOpen(table: keyof FactTables): Condition {
  return sql`${sql.id(table, 'closed_at')} is null`
}
