import { Kysely, type LogConfig } from 'kysely'
import { postgres, sqlite } from '../../api/db/dialect.ts'
import { migrate } from '../../api/db/migrate.ts'
import type { Store } from '../../api/db/store.ts'
import type { Tables } from '../../api/db/tables.ts'
import { Failure } from '../failure.ts'

/** Opens a SQLite path or a postgres:// URL, and brings its schema up to date. */
export async function openStore(location: string, log?: LogConfig): Promise<Store> {
  let store: Store | undefined
  try {
    store = await connect(location, log)
    await migrate(store)
    return store
  } catch (error) {
    await store?.db.destroy()
    throw new Failure(`Cannot open the database ${withoutPassword(location)}`, error)
  }
}

// Each driver loads only when it is used.
async function connect(location: string, log?: LogConfig): Promise<Store> {
  if (/^postgres(ql)?:\/\//.test(location)) {
    const { postgresDriver } = await import('./postgres.ts')
    return { db: new Kysely<Tables>({ dialect: postgresDriver(location), log }), dialect: postgres }
  }
  if (location.trim() === '' || location.includes('://'))
    throw new Error('give a file path or a postgres:// URL')
  const { sqliteDriver } = await import('./sqlite.ts')
  return { db: new Kysely<Tables>({ dialect: await sqliteDriver(location), log }), dialect: sqlite }
}

function withoutPassword(location: string): string {
  return location.replace(/(:\/\/[^:/]*):.*@/, '$1@').replace(/([?&]password=)[^&]*/, '$1…')
}
