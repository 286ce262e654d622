import { type Expression, type Kysely, type RawBuilder, type SqlBool, sql } from 'kysely'
import { preparePostgres } from './prepare-postgres.ts'
import type { Tables } from './tables.ts'

export type Condition = Expression<SqlBool>

/** All that differs between the databases once their tables exist. */
export interface Dialect {
  name: 'sqlite' | 'postgres'
  /** Whether its planner weighs how many rows a filter matches against how few a page needs. */
  weighsPlans: boolean
  /** Whether `(value, id) > (?, ?)` goes straight to that id, rather than reading every row with that value. */
  seeksWithinTies: boolean
  beginExclusive(connection: Kysely<Tables>): Promise<void>
  /** Readies a transaction for migrations, or refuses with what the operator must do. */
  prepareToMigrate(connection: Kysely<Tables>): Promise<void>
  /** Fails as a change would if the database has become read-only, without waiting for the write lock. */
  assertWritable(db: Kysely<Tables>): Promise<void>
  /** Wakes other servers when the transaction commits. */
  announceChange(connection: Kysely<Tables>): Promise<void>
  /** `column in (…)` with one parameter, so that a list of any length is the same statement. */
  isIn(column: string, values: readonly (string | number)[]): Condition
  /** A JSON array of rows with these columns of a table, as something to select from. */
  rowsOf(table: string, columns: string[], json: string): RawBuilder<unknown>
  /** A JSON array as something to select from, with each item as `value`. */
  itemsOf(json: string): RawBuilder<unknown>
  jsonArray(...items: RawBuilder<unknown>[]): RawBuilder<unknown>
  /** An aggregate: a JSON array with `item` for each row. With no rows it is empty or null. */
  jsonOfEach(item: RawBuilder<unknown>): RawBuilder<unknown>
  /** JSON that a subquery gave, which is to stay JSON inside more of it. */
  asJson(value: RawBuilder<unknown>): RawBuilder<unknown>
  /** Makes a table's next id follow its highest, after rows were inserted with ids of their own. */
  resumeIds(connection: Kysely<Tables>, table: keyof Tables): Promise<void>
  /** After many rows were written: until the planner has counted them, it plans as if there were none. */
  refreshStatistics(connection: Kysely<Tables>): Promise<void>
  /**
   * Has the planner count this table, and those that it refers to, if they were small and have doubled. Until then it
   * keeps its plans for foreign keys, which read all of a small table for each new row.
   */
  noticeGrowth(connection: Kysely<Tables>, table: string): Promise<void>
  /** Drops from the search index whatever it still keeps of names and titles that have been replaced. */
  purgeSearchIndex(connection: Kysely<Tables>): Promise<void>
  /** A table to select from, without rows that its index knows to lack one form of each of these words. */
  narrowedTo(table: IndexedTable, words: string[][]): RawBuilder<unknown>
}

const SEARCH_INDEXES = { users: 'user_search', resources: 'resource_search', orders: 'order_search' }

export type IndexedTable = keyof typeof SEARCH_INDEXES

export function columnList(columns: string[]): RawBuilder<unknown> {
  return sql.join(columns.map((column) => sql.id(column)))
}

export const sqlite: Dialect = {
  name: 'sqlite',
  weighsPlans: false,
  seeksWithinTies: false,
  async beginExclusive(connection): Promise<void> {
    await sql`begin immediate`.execute(connection)
  },
  prepareToMigrate: () => Promise.resolve(),
  // A file that cannot be written is refused when it is opened.
  assertWritable: () => Promise.resolve(),
  // Nothing to send: other processes poll the company's revision.
  announceChange: () => Promise.resolve(),
  isIn: (column, values) =>
    sql`${sql.ref(column)} in (select value from json_each(${JSON.stringify(values)}))`,
  rowsOf(_table, columns, json): RawBuilder<unknown> {
    const values = sql.join(columns.map((column) => sql`value ->> ${sql.lit(column)} as ${sql.id(column)}`))
    return sql`select ${values} from json_each(${json})`
  },
  itemsOf: (json) => sql`json_each(${json})`,
  jsonArray: (...items) => sql`json_array(${sql.join(items)})`,
  jsonOfEach: (item) => sql`json_group_array(${item})`,
  asJson: (value) => sql`json(${value})`,
  resumeIds: () => Promise.resolve(),
  refreshStatistics: () => Promise.resolve(),
  noticeGrowth: () => Promise.resolve(),
  async purgeSearchIndex(connection): Promise<void> {
    for (const index of [SEARCH_INDEXES.users, SEARCH_INDEXES.resources].map((name) => sql.id(name)))
      await sql`insert into ${index} (${index}) values ('rebuild')`.execute(connection)
  },
  narrowedTo(table, words): RawBuilder<unknown> {
    const phrase = (form: string): string => `"${form.replaceAll('"', '""')}"`
    const query = words.map((forms) => `(${forms.map(phrase).join(' OR ')})`).join(' AND ')
    return sql`${sql.id(SEARCH_INDEXES[table])}(${query}) as found
      cross join ${sql.id(table)} on ${sql.id(table)}.id = found.rowid`
  },
}

export const CHANGE_CHANNEL = 'roledesk_changes'
const WRITE_LOCK = 0x526f6c65
/** Well past the size at which the planner turns to an index. */
const PAGES_OF_SMALL_TABLE = 50

export const postgres: Dialect = {
  name: 'postgres',
  weighsPlans: true,
  seeksWithinTies: true,
  async beginExclusive(connection): Promise<void> {
    // Under a stricter default level, the snapshot would date from before the wait for the lock.
    await sql`begin isolation level read committed`.execute(connection)
    await sql`select pg_advisory_xact_lock(${sql.lit(WRITE_LOCK)})`.execute(connection)
  },
  prepareToMigrate: preparePostgres,
  async assertWritable(db): Promise<void> {
    await sql`update company set revision = revision where false`.execute(db)
  },
  async announceChange(connection): Promise<void> {
    await sql`notify ${sql.id(CHANGE_CHANNEL)}`.execute(connection)
  },
  isIn: (column, values) => sql`${sql.ref(column)} = any(${values})`,
  rowsOf: (table, columns, json) =>
    sql`select ${columnList(columns)} from json_populate_recordset(null::${sql.id(table)}, ${json})`,
  itemsOf: (json) => sql`jsonb_array_elements(${json})`,
  jsonArray: (...items) => sql`json_build_array(${sql.join(items)})`,
  jsonOfEach: (item) => sql`json_agg(${item})`,
  asJson: (value) => value,
  async resumeIds(connection, table): Promise<void> {
    await sql`select setval(pg_get_serial_sequence(${table}, 'id'), max(id)) from ${sql.id(table)}`.execute(
      connection,
    )
  },
  async refreshStatistics(connection): Promise<void> {
    await sql`analyze users, teams, resources, grant_facts, membership_facts, standing_facts, orders, order_items, audit_events`.execute(
      connection,
    )
  },
  async noticeGrowth(connection, table): Promise<void> {
    const { rows } = await sql<{ name: string }>`select relname as name from pg_class
      where oid = any(array(select confrelid from pg_constraint where conrelid = to_regclass(${table}) and contype = 'f')
          || to_regclass(${table})::oid)
        and relpages < ${sql.lit(PAGES_OF_SMALL_TABLE)}
        and pg_relation_size(oid) / current_setting('block_size')::int > 2 * relpages`.execute(connection)
    for (const { name } of rows) await sql`analyze ${sql.id(name)}`.execute(connection)
  },
  // Its entries lead only to live rows, and vacuuming clears the others.
  purgeSearchIndex: () => Promise.resolve(),
  // Its planner uses the index for `like` unasked.
  narrowedTo: (table) => sql.id(table),
}
