import { type Dialect, PostgresDialect } from 'kysely'
import pg from 'pg'
import { LOCK_PATIENCE } from '../../api/db/store.ts'

const CONNECT_TIMEOUT = 10_000

export function connectionSettings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'roledesk',
    connectionTimeoutMillis: CONNECT_TIMEOUT,
    // Otherwise a query to a host that has vanished would wait for ever.
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_TIMEOUT,
  }
}

export function postgresDriver(url: string): Dialect {
  const types = new pg.TypeOverrides()
  // Times, counts and single amounts all fit in a double. Sums are read as text.
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({ ...connectionSettings(url), types, lock_timeout: LOCK_PATIENCE })
  // The pool replaces a broken connection, and a query on one rejects. Unheard, the event would end the process.
  pool.on('error', () => undefined)
  pool.on('connect', (client) => client.on('error', () => undefined))
  return new PostgresDialect({ pool })
}
