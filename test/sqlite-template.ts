import Database from 'better-sqlite3'
import { Kysely, type Logger, SqliteDialect } from 'kysely'
import { migrate, type Store, sqlite } from '../src/api/index.ts'
import { keepingStatements } from '../src/server/database/prepared.ts'
import { WRITING } from '../src/server/database/sqlite-settings.ts'

function storeOn(database: Database.Database, log?: Logger): Store {
  for (const pragma of WRITING) database.pragma(pragma)
  const dialect = new SqliteDialect({ database: keepingStatements(database) })
  return { db: new Kysely({ dialect, log }), dialect: sqlite }
}

async function migrated() {
  const database = new Database(':memory:')
  await migrate(storeOn(database))
  const bytes = database.serialize()
  database.close()
  return bytes
}

let template: Promise<Buffer> | undefined

/** What `openStore(':memory:')` gives, but copied from one database, since migrating takes longer than most tests. */
export async function openInMemory(log: Logger): Promise<Store> {
  template ??= migrated()
  return storeOn(new Database(await template), log)
}
