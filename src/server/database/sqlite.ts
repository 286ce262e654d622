import { accessSync, constants, existsSync } from 'node:fs'
import Database from 'better-sqlite3'
import { type Dialect, SqliteDialect } from 'kysely'

const WAIT_FOR_OTHER_WRITER = 10_000

export function sqliteDriver(path: string): Dialect {
  // SQLite would open such a file for reading, and fail only at the first change.
  if (existsSync(path)) accessSync(path, constants.W_OK)
  const database = new Database(path, { timeout: WAIT_FOR_OTHER_WRITER })
  try {
    // Lets the command line write while a server reads.
    database.pragma('journal_mode = wal')
    // An acknowledged revocation must survive a power cut.
    database.pragma('synchronous = full')
    database.pragma('foreign_keys = on')
  } catch (error) {
    database.close()
    throw error
  }
  return new SqliteDialect({ database })
}
