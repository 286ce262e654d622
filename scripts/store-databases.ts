// Stores a small database and its backup for each schema version that has none yet, for upgrade.test.ts.
// Run `npm run store-databases` after adding a migration. What is stored for a released version never changes.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import Database from 'better-sqlite3'
import { Kysely, SqliteDialect, sql } from 'kysely'
import { columnList, sqlite } from '../src/api/db/dialect.ts'
import { migrateTo, SCHEMA_VERSION } from '../src/api/db/migrate.ts'
import { insertion } from '../src/api/db/rows.ts'
import type { Store } from '../src/api/db/store.ts'
import type { Tables } from '../src/api/db/tables.ts'
import { storedColumns, storedTablesAt } from '../src/api/domains/backup/catalog.ts'
import { writeBackupFile } from '../src/server/backup-file.ts'
import { fillEveryTable } from '../test/sample-company.ts'

const FOLDER = 'test/stored'

async function databaseAt(version: number): Promise<Store & { database: Database.Database }> {
  const database = new Database(':memory:')
  const store = { db: new Kysely<Tables>({ dialect: new SqliteDialect({ database }) }), dialect: sqlite }
  await migrateTo(store, version)
  return { ...store, database }
}

const sample = await databaseAt(SCHEMA_VERSION)
await fillEveryTable(sample)
mkdirSync(FOLDER, { recursive: true })

for (let version = 1; version <= SCHEMA_VERSION; version++) {
  const name = `${FOLDER}/version-${version}`
  if (existsSync(`${name}.sqlite.gz`)) continue
  const stored = await databaseAt(version)
  for (const table of storedTablesAt(sqlite, version)) {
    const columns = columnList(await storedColumns(stored, table))
    const { rows } = await sql<object>`select ${columns} from ${sql.id(table)}`.execute(sample.db)
    await sql`delete from ${sql.id(table)}`.execute(stored.db)
    await insertion(stored, table, rows).execute(stored.db)
  }
  await writeBackupFile(stored, `${name}.backup`, Date.now())
  writeFileSync(`${name}.sqlite.gz`, gzipSync(stored.database.serialize()))
  process.stdout.write(`Stored ${name}\n`)
}
