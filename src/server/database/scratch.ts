import { Kysely, SqliteDialect } from 'kysely'
import type { Scratch } from '../../api/index.ts'
import { onThreads } from './sqlite-threads.ts'

const NO_JOURNAL = 'journal_mode = off'

/** With no name, SQLite keeps it in memory until it outgrows the cache, and then in a temporary file that it removes. */
export async function openScratch(): Promise<Scratch> {
  const { default: Database } = await import('better-sqlite3')
  const database = new Database('')
  for (const pragma of [NO_JOURNAL, 'cache_size = -8000']) database.pragma(pragma)
  return new Kysely({ dialect: new SqliteDialect({ database }) })
}

/** The same for a server, whose checks must not wait while a million lines are sorted. It has less memory to spare. */
export function openScratchOnThread(): Promise<Scratch> {
  const pragmas = [NO_JOURNAL, 'cache_size = -2000']
  return Promise.resolve(new Kysely({ dialect: onThreads({ path: '', most: 1, readonly: false, pragmas }) }))
}
