import { type Dialect, PostgresDialect } from 'kysely'
import pg from 'pg'
import { LOCK_PATIENCE } from '../../api/index.ts'
import { pipelining } from './pipeline.ts'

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
  return new PostgresDialect({ pool: pipelining(openPool(url, 10), querySettings(url)) })
}

/** Not prepared: the best plan for a scan depends on the values in its filter. */
export function postgresScans(url: string): Dialect {
  return new PostgresDialect({ pool: openPool(url, 5) })
}

function querySettings(url: string): pg.ClientConfig {
  const types = new pg.TypeOverrides()
  // Times, counts and single amounts all fit in a double. Sums are read as text.
  types.setTypeParser(pg.types.builtins.INT8, Number)
  return { ...connectionSettings(url), types, lock_timeout: LOCK_PATIENCE }
}

function openPool(url: string, max: number): pg.Pool {
  const pool = new pg.Pool({ ...querySettings(url), max })
  // The pool replaces a broken connection, and a query on one rejects. Unheard, the event would end the process.
  pool.on('error', () => undefined)
  pool.on('connect', (client) => client.on('error', () => undefined))
  return pool
}
