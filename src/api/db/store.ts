import { type Insertable, type Kysely, sql } from 'kysely'
import { batches } from '../values/lists.ts'
import type { Dialect } from './dialect.ts'
import type { Tables } from './tables.ts'

export type Db = Kysely<Tables>

export interface Store {
  db: Db
  dialect: Dialect
}

/** Keeps a statement's parameters well below the 32,766 that SQLite takes. */
export const ROWS_PER_STATEMENT = 1000

/**
 * Runs `work` in a transaction that no other writer, in any process, overlaps. What it reads is current
 * and stays so until it ends, which is what lets the access rules be plain checks.
 */
export function exclusively<Result>(
  { db, dialect }: Store,
  work: (db: Db) => Promise<Result>,
): Promise<Result> {
  return db.connection().execute(async (connection) => {
    try {
      await dialect.beginExclusive(connection)
      const result = await work(connection)
      await sql`commit`.execute(connection)
      return result
    } catch (error) {
      // After some faults the database has rolled back already, and the first error is the one that explains.
      await sql`rollback`.execute(connection).catch(() => undefined)
      throw error
    }
  })
}

/** Every row must have the same keys. Ids are given out in the order of the rows. */
export async function insertRows<Table extends keyof Tables>(
  { db, dialect }: Store,
  table: Table,
  rows: Iterable<Insertable<Tables[Table]>>,
): Promise<void> {
  for (const batch of batches(rows, ROWS_PER_STATEMENT)) {
    await dialect.insert(table, Object.keys(batch[0] ?? {}), JSON.stringify(batch)).execute(db)
  }
}
