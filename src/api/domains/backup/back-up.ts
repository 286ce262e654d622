import { sql } from 'kysely'
import { versionOf } from '../../db/migrate.ts'
import { ROWS_PER_STATEMENT, type Store } from '../../db/store.ts'
import { lastIdOf, storedColumns, storedTablesAt } from './catalog.ts'
import { type Entry, FORMAT, type Header, type Values } from './format.ts'

type Row = Record<string, Values[number]>

/** Writes the whole database as it is at one moment, while others go on changing it. Gives the number of rows. */
export function backUp(store: Store, now: number, write: (line: string) => Promise<void>): Promise<number> {
  const put = (entry: Header | Entry): Promise<void> => write(`${JSON.stringify(entry)}\n`)

  return store.db.connection().execute(async (db) => {
    const snapshot = { db, dialect: store.dialect }
    // In both databases, every read then sees what the first one saw.
    const begin =
      store.dialect.name === 'sqlite' ? sql`begin` : sql`begin isolation level repeatable read read only`
    await begin.execute(db)
    try {
      const schemaVersion = await versionOf(db)
      await put({ format: FORMAT, schemaVersion, createdAt: new Date(now).toISOString() })
      let rowCount = 0
      for (const table of storedTablesAt(store.dialect, schemaVersion)) {
        const columns = await storedColumns(snapshot, table)
        await put({ table, columns, lastId: await lastIdOf(snapshot, table) })
        for await (const rows of batchesOf(snapshot, table, columns)) {
          await put({ rows: rows.map((row) => columns.map((column) => row[column] ?? null)) })
          rowCount += rows.length
        }
      }
      await put({ end: true, rowCount })
      return rowCount
    } finally {
      await sql`rollback`.execute(db).catch(() => undefined)
    }
  })
}

/** In the order of the first column, which puts a row after an earlier one of its own table that it refers to. */
async function* batchesOf({ db, dialect }: Store, table: string, columns: string[]): AsyncGenerator<Row[]> {
  const query = db
    .selectFrom(sql<Row>`${sql.id(table)}`.as('stored'))
    .select(columns.map((column) => sql<Values[number]>`${sql.id(column)}`.as(column)))
    .orderBy(sql`1`)

  if (dialect.name === 'postgres') {
    await sql`declare backup no scroll cursor for ${query}`.execute(db)
    for (;;) {
      const { rows } = await sql<Row>`fetch ${sql.lit(ROWS_PER_STATEMENT)} from backup`.execute(db)
      if (rows.length === 0) break
      yield rows
    }
    await sql`close backup`.execute(db)
    return
  }

  const batch: Row[] = []
  for await (const row of query.stream()) {
    if (batch.push(row) === ROWS_PER_STATEMENT) yield batch.splice(0)
  }
  if (batch.length > 0) yield batch
}
