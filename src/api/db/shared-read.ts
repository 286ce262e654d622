import DataLoader from 'dataloader'
import { CompiledQuery, type RawBuilder, sql } from 'kysely'
import { afterThisTurn } from '../values/turns.ts'
import type { Dialect } from './dialect.ts'
import type { Db, Store } from './store.ts'

type Key = (string | number | null)[]
type Question = { key: Key; at: number }
type Reader = Store & { now(): number }

/** What a shared read's subquery is written with. */
export interface Asked {
  dialect: Dialect
  now: RawBuilder<number>
  /** A part of the key, by its place. */
  text(place: number): RawBuilder<string>
  number(place: number): RawBuilder<number>
}

/** So that a large batch of checks takes turns with other requests. */
const MOST_KEYS = 250

/**
 * Reads one JSON value by a key, or null. Keys that are asked for in one turn of the event loop share a statement,
 * which starts after the last of them was asked for. So no answer is older than its question (rule 5).
 */
export function sharedRead<Found>(
  subquery: (asked: Asked) => RawBuilder<unknown>,
): (reader: Reader, key: Key) => Promise<Found | null> {
  const statements = new Map<Dialect['name'], string>()
  const loaders = new WeakMap<Db, DataLoader<Question, Found | null>>()

  async function read({ db, dialect }: Store, questions: readonly Question[]): Promise<(Found | null)[]> {
    const statement = statements.get(dialect.name) ?? statementFor({ db, dialect }, subquery)
    statements.set(dialect.name, statement)
    const now = Math.max(...questions.map(({ at }) => at))
    const asked = questions.map(({ key }) => JSON.stringify([now, ...key]))
    const places = new Map([...new Set(asked)].map((key, place) => [key, place]))
    const { rows } = await db.executeQuery<{ answers: string | (Found | null)[] }>(
      CompiledQuery.raw(statement, [`[${[...places.keys()]}]`]),
    )
    // PostgreSQL's driver has parsed it.
    const found = typeof rows[0]?.answers === 'string' ? JSON.parse(rows[0].answers) : rows[0]?.answers
    return asked.map((key) => found[places.get(key) ?? -1])
  }

  return ({ db, dialect, now }, key) => {
    let loader = loaders.get(db)
    if (!loader) {
      const options = { cache: false, maxBatchSize: MOST_KEYS, batchScheduleFn: afterThisTurn }
      loader = new DataLoader((questions) => read({ db, dialect }, questions), options)
      loaders.set(db, loader)
    }
    return loader.load({ key, at: now() })
  }
}

// A subquery for each key, so that no planner joins whole tables. The time travels with the keys, since with a second
// parameter PostgreSQL may plan anew each time.
function statementFor({ db, dialect }: Store, subquery: (asked: Asked) => RawBuilder<unknown>): string {
  const text = (place: number): RawBuilder<string> => sql`(asked.value ->> ${sql.lit(place + 1)})`
  const number = (place: number): RawBuilder<number> => sql`cast(${text(place)} as bigint)`
  const each = dialect.asJson(sql`(${subquery({ dialect, now: number(-1), text, number })})`)
  return sql`select ${dialect.jsonOfEach(each)} as answers from ${dialect.itemsOf('')} as asked`
    .compile(db)
    .sql.replace(/\s+/g, ' ')
}
