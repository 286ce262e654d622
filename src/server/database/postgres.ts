import { type Dialect, PostgresDialect } from 'kysely'
import pg from 'pg'

const CONNECT_TIMEOUT = 10_000

export function postgresDriver(url: string): Dialect {
  const types = new pg.TypeOverrides()
  // Times, counts and single amounts all fit in a double. Sums are read as text.
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({ connectionString: url, types, connectionTimeoutMillis: CONNECT_TIMEOUT })
  // The pool replaces a broken connection, and a query on one rejects. Unheard, the event would end the process.
  pool.on('error', () => undefined)
  pool.on('connect', (client) => client.on('error', () => undefined))
  return new PostgresDialect({ pool })
}
