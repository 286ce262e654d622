import { type Expression, type Kysely, type SqlBool, sql } from 'kysely'
import type { Tables } from './tables.ts'

export type Condition = Expression<SqlBool>

/** All that differs between the databases once their tables exist. */
export interface Dialect {
  name: 'sqlite' | 'postgres'
  beginExclusive(connection: Kysely<Tables>): Promise<void>
  /** Wakes other servers when the transaction commits. */
  announceChange(connection: Kysely<Tables>): Promise<void>
  /** `column in (…)` with one parameter, so that a list of any length is the same statement. */
  isIn(column: string, values: readonly (string | number)[]): Condition
  /** Rows of `users` whose search text contains `folded`, character for character. */
  usersContaining(folded: string): Condition
}

const TRIGRAM = 3

export const sqlite: Dialect = {
  name: 'sqlite',
  async beginExclusive(connection) {
    await sql`begin immediate`.execute(connection)
  },
  // Nothing to send: other processes poll the company's revision.
  announceChange: () => Promise.resolve(),
  isIn: (column, values) => sql`${sql.ref(column)} in (select value from json_each(${JSON.stringify(values)}))`,
  usersContaining(folded) {
    if ([...folded].length < TRIGRAM) return sql`instr(users.search_text, ${folded}) > 0`
    const phrase = `"${folded.replaceAll('"', '""')}"`
    return sql`users.id in (select rowid from user_search where user_search match ${phrase})`
  },
}

export const CHANGE_CHANNEL = 'roledesk_changes'
const WRITE_LOCK = 0x526f6c65

export const postgres: Dialect = {
  name: 'postgres',
  async beginExclusive(connection) {
    // Under a stricter default level, the snapshot would date from before the wait for the lock.
    await sql`begin isolation level read committed`.execute(connection)
    await sql`select pg_advisory_xact_lock(${sql.lit(WRITE_LOCK)})`.execute(connection)
  },
  async announceChange(connection) {
    await sql`notify ${sql.id(CHANGE_CHANNEL)}`.execute(connection)
  },
  isIn: (column, values) => sql`${sql.ref(column)} = any(${values})`,
  usersContaining: (folded) => sql`users.search_text like ${`%${folded.replace(/[\\%_]/g, '\\$&')}%`}`,
}
