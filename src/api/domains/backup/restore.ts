import { sql } from 'kysely'
import type { ZodType } from 'zod'
import { isBadData } from '../../db/faults.ts'
import { migrateTo, SCHEMA_VERSION } from '../../db/migrate.ts'
import { insertion } from '../../db/rows.ts'
import { exclusively, type Store } from '../../db/store.ts'
import { COMMAND_LINE } from '../../ledger/caller.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { quoted, type Refusal, refusal } from '../../values/refusal.ts'
import { hasUsers } from '../users/index.ts'
import { setLastId, storedColumns, storedTablesAt, tablesAt } from './catalog.ts'
import { type Entry, entry, header, type Values } from './format.ts'

type Table = Extract<Entry, { table: string }>

/** Fills a database that has no users from a backup's lines: all of them, or none. Gives the number of rows. */
export function restore(store: Store, now: number, lines: AsyncIterableIterator<string>): Promise<number> {
  return exclusively(store, async (db) => {
    const locked = { db, dialect: store.dialect }
    if (await hasUsers(locked)) {
      throw refusal(
        'CONFLICT',
        'This database has users in it. Restore into an empty one, with another --db.',
      )
    }
    const start = read(header, (await lines.next()).value ?? '')
    if (!start) throw refusal('BAD_USER_INPUT', 'This is not a Roledesk backup.')
    if (start.schemaVersion > SCHEMA_VERSION) {
      throw refusal(
        'CONFLICT',
        `This backup is from a newer Roledesk (schema version ${start.schemaVersion}; this release knows ${SCHEMA_VERSION}). Upgrade Roledesk to restore it.`,
      )
    }

    // An older backup goes into the tables of its own day, and is then upgraded like any database.
    if (start.schemaVersion < SCHEMA_VERSION) await recreateTables(locked, start.schemaVersion)
    const tables = storedTablesAt(store.dialect, start.schemaVersion)
    for (const table of [...tables].reverse()) await sql`delete from ${sql.id(table)}`.execute(db)
    const rowCount = await load(locked, tables, lines)
    await migrateTo(locked, SCHEMA_VERSION)
    await recordEvent(
      { ...locked, at: now, caller: COMMAND_LINE },
      { action: 'backup.restored', detail: { createdAt: start.createdAt } },
    )
    await store.dialect.announceChange(db)
    return rowCount
  })
}

async function recreateTables(store: Store, version: number): Promise<void> {
  const names = tablesAt(store.dialect, SCHEMA_VERSION).map(({ name }) => name)
  for (const name of [...names.reverse(), 'schema_version'])
    await sql`drop table ${sql.id(name)}`.execute(store.db)
  await migrateTo(store, version)
}

async function load(store: Store, expected: string[], lines: AsyncIterable<string>): Promise<number> {
  const tables: Table[] = []
  let rowCount = 0
  let stated: number | undefined

  // To the last line, past the end mark: the file's own checksum comes after that.
  for await (const line of lines) {
    const next = read(entry, line)
    const current = tables.at(-1)
    if (!next || stated !== undefined) throw damaged('it has a line that cannot be read')
    if ('end' in next) stated = next.rowCount
    else if ('table' in next) {
      const fits =
        next.table === expected[tables.length] &&
        `${next.columns}` === `${await storedColumns(store, next.table)}`
      if (!fits) throw damaged(`its table ${quoted(next.table)} is not as its schema version has it`)
      tables.push(next)
    } else {
      if (!current || next.rows.some((row) => row.length !== current.columns.length))
        throw damaged('it has rows that fit no table')
      await insert(store, current, next.rows)
      rowCount += next.rows.length
    }
  }
  if (stated !== rowCount || tables.length !== expected.length) throw damaged('part of it is missing')

  // Last, because PostgreSQL does not roll a sequence back.
  for (const { table, lastId } of tables) if (lastId !== null) await setLastId(store, table, lastId)
  return rowCount
}

async function insert(store: Store, { table, columns }: Table, values: Values[]): Promise<void> {
  const rows = values.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])))
  try {
    if (rows.length > 0) await insertion(store, table, rows).execute(store.db)
  } catch (error) {
    if (!isBadData(error)) throw error
    throw damaged(`the database refuses a row of ${quoted(table)} (${error.message})`)
  }
}

function read<Value>(shape: ZodType<Value>, line: string): Value | null {
  try {
    return shape.parse(JSON.parse(line))
  } catch {
    return null
  }
}

export function damaged(how: string): Refusal {
  return refusal('BAD_USER_INPUT', `This backup is cut short or damaged: ${how}. Nothing was restored.`)
}
