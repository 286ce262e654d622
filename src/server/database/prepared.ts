import type Database from 'better-sqlite3'
import type { PostgresPool, PostgresPoolClient, SqliteDatabase } from 'kysely'
import { LRUCache } from 'lru-cache'
import type pg from 'pg'

// A statement's columns follow the client's selection, so there is no end to how many there could be.
const MOST_STATEMENTS = 250
const LONGEST_STATEMENT = 2000

/** Has SQLite compile a statement once, not at every run. */
export function keepingStatements(database: Database.Database): SqliteDatabase {
  const statements = new LRUCache<string, Database.Statement>({
    max: MOST_STATEMENTS,
    memoMethod: (sql) => database.prepare(sql),
  })
  return {
    // One that is busy is being read as a stream.
    prepare: (sql) =>
      sql.length > LONGEST_STATEMENT || statements.memo(sql).busy
        ? database.prepare(sql)
        : statements.memo(sql),
    close: () => database.close(),
  }
}

/** Has each PostgreSQL connection parse and plan a read once. One that has seen too many is replaced. */
export function namingStatements(pool: pg.Pool): PostgresPool {
  const clients = new WeakMap<pg.PoolClient, PostgresPoolClient>()

  function naming(client: pg.PoolClient): PostgresPoolClient {
    const names = new Map<string, string>()
    function query(statement: unknown, values?: unknown[]): unknown {
      const text = String(statement)
      if (!text.startsWith('select') || text.length > LONGEST_STATEMENT) return client.query(text, values)
      if (!names.has(text)) names.set(text, `s${names.size}`)
      return client.query({ name: names.get(text), text, values })
    }
    // Kysely's type also has a form for cursors, which it uses only when given one.
    return {
      query: query as PostgresPoolClient['query'],
      release: () => client.release(names.size > MOST_STATEMENTS),
    }
  }

  return {
    async connect(): Promise<PostgresPoolClient> {
      const client = await pool.connect()
      const named = clients.get(client) ?? naming(client)
      clients.set(client, named)
      return named
    },
    end: () => pool.end(),
  }
}
