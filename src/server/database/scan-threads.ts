import { createRequire } from 'node:module'
import { type MessagePort, Worker } from 'node:worker_threads'
import type Database from 'better-sqlite3'
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely'

const MOST_THREADS = 4

type Answer = { rows: unknown[] } | { message: string; code?: string }

/**
 * Reads a SQLite file on other threads, each started when the others are busy. On the main thread,
 * a report would hold up every other request until it was done.
 */
export function scanThreads(path: string): Dialect {
  return {
    createDriver: () => threadPool(path),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  }
}

function threadPool(path: string): Driver {
  const threads = new Map<DatabaseConnection, () => Promise<unknown>>()
  const idle: DatabaseConnection[] = []
  const waiting: ((connection: DatabaseConnection) => void)[] = []
  const run =
    (sql: string) =>
    async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw(sql))
    }

  return {
    init: () => Promise.resolve(),
    async acquireConnection(): Promise<DatabaseConnection> {
      if (idle.length === 0 && threads.size < MOST_THREADS) {
        const { connection, stop } = scanThread(path)
        threads.set(connection, stop)
        return connection
      }
      return idle.pop() ?? new Promise((resolve) => waiting.push(resolve))
    },
    async releaseConnection(connection): Promise<void> {
      const next = waiting.shift()
      if (next) next(connection)
      else idle.push(connection)
    },
    beginTransaction: run('begin'),
    commitTransaction: run('commit'),
    rollbackTransaction: run('rollback'),
    async destroy(): Promise<void> {
      await Promise.all([...threads.values()].map((stop) => stop()))
    },
  }
}

/** A thread that dies fails its query, and is started again for the next. */
function scanThread(path: string): { connection: DatabaseConnection; stop(): Promise<unknown> } {
  let worker: Worker | undefined
  let settle: ((answer: Answer) => void) | undefined

  function start(): Worker {
    const workerData = { path, driver: createRequire(import.meta.url).resolve('better-sqlite3') }
    const source = `const { parentPort, workerData } = require('node:worker_threads');
      (${answerQueries})(parentPort, require(workerData.driver), workerData.path)`
    let cause = { message: 'The thread that reads the database has ended.' }
    return new Worker(source, { eval: true, workerData, execArgv: [] })
      .on('message', (answer: Answer) => settle?.(answer))
      .on('error', (error) => {
        cause = error
      })
      .on('exit', () => {
        worker = undefined
        settle?.(cause)
      })
  }

  const connection: DatabaseConnection = {
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<{ rows: Row[] }> {
      worker ??= start()
      worker.ref()
      worker.postMessage({ sql, parameters })
      const answer = await new Promise<Answer>((resolve) => {
        settle = resolve
      })
      worker?.unref()
      if (!('rows' in answer)) throw Object.assign(new Error(answer.message), { code: answer.code })
      // Kysely types the rows from the statement.
      return { rows: answer.rows as Row[] }
    },
    streamQuery(): never {
      throw new Error('Scans are read a page at a time, never as a stream.')
    },
  }
  return { connection, stop: async () => worker?.terminate() }
}

// Runs in the thread, from its own text, so that no bundler has a second file to place. It can use nothing around it.
function answerQueries(port: MessagePort, Sqlite: typeof Database, path: string): void {
  const database = new Sqlite(path, { readonly: true })
  port.on('message', ({ sql, parameters }: CompiledQuery) => {
    try {
      const statement = database.prepare(sql)
      if (!statement.reader) statement.run(parameters)
      port.postMessage({ rows: statement.reader ? statement.all(parameters) : [] })
    } catch (error) {
      const { message, code } = Object(error)
      port.postMessage({ message, code })
    }
  })
}
