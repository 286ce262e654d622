import { type Kysely, sql } from 'kysely'
import { withDeadline } from './deadline.ts'
import type { Dialect } from './dialect.ts'
import { isLocked, lockTimeout } from './faults.ts'
import type { Tables } from './tables.ts'

export type Db = Kysely<Tables>

export interface Store {
  db: Db
  dialect: Dialect
  /** Connections apart for long reads, so that they hold up no other. A change has none: it must see its own writes. */
  scans?: Db
  /** Where writes go, if `db` could not be read from meanwhile. */
  writer?: Db
}

/** An empty SQLite database for one piece of work, whatever the company's is. It is gone once it is closed. */
export type Scratch = Kysely<unknown>

/** Keeps a statement's parameters well below the 32,766 that SQLite takes. */
export const ROWS_PER_STATEMENT = 1000

/** How long a change waits for the one before it, in milliseconds. */
export const LOCK_PATIENCE = 10_000
const LONGEST_PAUSE = 20

const lastWriters = new WeakMap<Db, Promise<unknown>>()
const underWay = new WeakSet<Db>()

/** Whether any other write is sure to be refused for now. SQLite has one lock, and a change in this process holds it. */
export function isLockedHere({ db, dialect }: Store): boolean {
  return dialect.name === 'sqlite' && underWay.has(db)
}

/**
 * Runs `work` in a transaction that no other writer, in any process, overlaps. What it reads is current
 * and stays so until it ends, which is what lets the access rules be plain checks.
 */
export function exclusively<Result>(
  store: Store,
  work: (db: Db) => Promise<Result>,
  patience: number = LOCK_PATIENCE,
): Promise<Result> {
  const deadline = performance.now() + patience
  // Writers queue here rather than in the database, where each would hold a connection that reads need.
  const before = lastWriters.get(store.db) ?? Promise.resolve()
  const mine = withDeadline(before, patience, lockTimeout).then(async () => {
    for (;;) {
      const done = await attempt(store, work)
      if (done) return done.result
      if (performance.now() >= deadline) throw lockTimeout()
      await new Promise((resume) => setTimeout(resume, Math.random() * LONGEST_PAUSE))
    }
  })
  lastWriters.set(
    store.db,
    Promise.allSettled([before, mine]).then(() => undefined),
  )
  return mine
}

/** Null, with `work` not begun, while another process holds the lock. */
function attempt<Result>(
  { db, writer = db, dialect }: Store,
  work: (db: Db) => Promise<Result>,
): Promise<{ result: Result } | null> {
  return writer.connection().execute(async (connection) => {
    let begun = false
    try {
      await dialect.beginExclusive(connection)
      begun = true
      underWay.add(db)
      const result = await work(connection)
      await sql`commit`.execute(connection)
      return { result }
    } catch (error) {
      // After some faults the database has rolled back already, and the first error is the one that explains.
      await sql`rollback`.execute(connection).catch(() => undefined)
      if (!begun && isLocked(error)) return null
      throw error
    } finally {
      underWay.delete(db)
    }
  })
}
