import { createRequire } from 'node:module'
import { type MessagePort, Worker } from 'node:worker_threads'
import type Database from 'better-sqlite3'
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely'
import { BACKGROUND_PRIORITY } from '../thread-priority.ts'

export interface Threads {
  path: string
  /** Each is started when the others are busy. */
  most: number
  readonly: boolean
  pragmas: string[]
}

/** A thread keeps nothing from one query to the next, so it needs little room for new objects. */
const SMALL_HEAP = { maxYoungGenerationSizeMb: 3 }

/** Where cores are few, the main thread goes first. */
const YIELD_TO_CHECKS =
  BACKGROUND_PRIORITY === null
    ? ''
    : `try { require('node:os').setPriority(${BACKGROUND_PRIORITY}) } catch {}`

type Answer = QueryResult<unknown> | { message: string; code?: string }

/** Uses a SQLite file on other threads. On the main one, a report or an import would hold up every other request. */
export function onThreads(settings: Threads): Dialect {
  return {
    createDriver: () => threadPool(settings),
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  }
}

function threadPool(settings: Threads): Driver {
  const threads = new Set<Thread>()
  const idle: Thread[] = []
  const waiting: ((thread: Thread) => void)[] = []
  const run =
    (sql: string) =>
    async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw(sql))
    }

  return {
    init: () => Promise.resolve(),
    async acquireConnection(): Promise<DatabaseConnection> {
      const hasRoom = idle.length === 0 && threads.size < settings.most
      const spare = hasRoom
        ? undefined
        : (idle.pop() ?? (await new Promise<Thread>((take) => waiting.push(take))))
      if (spare && !spare.hasEnded()) return spare
      if (spare) threads.delete(spare)
      const thread = startThread(settings)
      threads.add(thread)
      return thread
    },
    async releaseConnection(thread: Thread): Promise<void> {
      const next = waiting.shift()
      if (next) next(thread)
      else idle.push(thread)
    },
    beginTransaction: run('begin'),
    commitTransaction: run('commit'),
    rollbackTransaction: run('rollback'),
    async destroy(): Promise<void> {
      await Promise.all([...threads].map((thread) => thread.stop()))
    },
  }
}

interface Thread extends DatabaseConnection {
  hasEnded(): boolean
  stop(): Promise<unknown>
}

/** Once it has died, every query fails: a new thread must not carry on outside the transaction that was open. */
function startThread(settings: Threads): Thread {
  const workerData = { settings, driver: createRequire(import.meta.url).resolve('better-sqlite3') }
  const source = `const { parentPort, workerData } = require('node:worker_threads');
    ${YIELD_TO_CHECKS};
    (${answerQueries})(parentPort, require(workerData.driver), workerData.settings)`
  let settle: ((answer: Answer) => void) | undefined
  let cause = { message: 'The thread that uses the database has ended.' }
  let hasEnded = false
  const worker = new Worker(source, { eval: true, workerData, execArgv: [], resourceLimits: SMALL_HEAP })
    .on('message', (answer: Answer) => settle?.(answer))
    .on('error', (error) => {
      cause = error
    })
    .on('exit', () => {
      hasEnded = true
      settle?.(cause)
    })

  return {
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
      worker.ref()
      worker.postMessage({ sql, parameters })
      const answer = await new Promise<Answer>((resolve) => {
        settle = resolve
        if (hasEnded) resolve(cause)
      })
      worker.unref()
      if (!('rows' in answer)) throw Object.assign(new Error(answer.message), { code: answer.code })
      // Kysely types the rows from the statement.
      return answer as QueryResult<Row>
    },
    streamQuery(): never {
      throw new Error('Rows are read a page at a time here, never as a stream.')
    },
    hasEnded: () => hasEnded,
    stop: () => worker.terminate(),
  }
}

// Runs in the thread, from its own text, so that no bundler has a second file to place. It can use nothing around it.
function answerQueries(
  port: MessagePort,
  Sqlite: typeof Database,
  { path, readonly, pragmas }: Threads,
): void {
  const database = new Sqlite(path, { readonly })
  for (const pragma of pragmas) database.pragma(pragma)
  const statements = new Map<string, Database.Statement>()
  port.on('message', ({ sql, parameters }: CompiledQuery) => {
    try {
      const statement = statements.get(sql) ?? database.prepare(sql)
      if (statements.size >= 100) statements.clear()
      statements.set(sql, statement)
      if (statement.reader) port.postMessage({ rows: statement.all(parameters) })
      else port.postMessage({ rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) })
    } catch (error) {
      const { message, code } = Object(error)
      port.postMessage({ message, code })
    }
  })
}
