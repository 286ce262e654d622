import { sql } from 'kysely'
import { stepsOf } from '../../db/migrate.ts'
import type { Store } from '../../db/store.ts'

/**
 * The tables that the migrations make, each after those that it refers to. They are read from the migrations
 * because the database may hold others' tables too. A search index is a table only where it is `virtual`.
 */
export function tablesAt(dialect: Store['dialect'], version: number): { name: string; virtual: boolean }[] {
  const tables = new Map<string, boolean>()
  for (let step = 1; step <= version; step++) {
    for (const statement of stepsOf(dialect, step).filter((one) => typeof one === 'string')) {
      const [, verb, virtual, name] = statement.match(/^\s*(create|drop) (virtual )?table (\w+)/i) ?? []
      if (!name) continue
      // A table that is made again may refer to newer ones, so it moves to the end.
      tables.delete(name)
      if (verb?.toLowerCase() === 'create') tables.set(name, virtual !== undefined)
    }
  }
  return [...tables].map(([name, virtual]) => ({ name, virtual }))
}

/** The tables that a backup carries. A search index fills itself again as their rows return. */
export function storedTablesAt(dialect: Store['dialect'], version: number): string[] {
  return tablesAt(dialect, version).flatMap(({ name, virtual }) => (virtual ? [] : name))
}

/** A table's columns, but for the generated ones. */
export async function storedColumns({ db, dialect }: Store, table: string): Promise<string[]> {
  const query =
    dialect.name === 'sqlite'
      ? sql<{ name: string }>`select name from pragma_table_xinfo(${table}) where hidden = 0 order by cid`
      : sql<{
          name: string
        }>`select attname::text as name from pg_attribute where attrelid = ${table}::regclass
          and attnum > 0 and not attisdropped and attgenerated = '' order by attnum`
  return (await query.execute(db)).rows.map(({ name }) => name)
}

/** The highest id that a table has given out. Null if it has given none, or does not count its ids. */
export async function lastIdOf({ db, dialect }: Store, table: string): Promise<number | null> {
  const query =
    dialect.name === 'sqlite'
      ? sql<{ id: number }>`select seq as id from sqlite_sequence where name = ${table}`
      : sql<{
          id: number | null
        }>`select pg_sequence_last_value(pg_get_serial_sequence(${table}, attname)) as id
          from pg_attribute where attrelid = ${table}::regclass and attidentity <> ''`
  return (await query.execute(db)).rows[0]?.id || null
}

export async function setLastId({ db, dialect }: Store, table: string, id: number): Promise<void> {
  if (dialect.name === 'postgres') {
    await sql`select setval(pg_get_serial_sequence(${table}, 'id'), ${id})`.execute(db)
    return
  }
  await sql`delete from sqlite_sequence where name = ${table}`.execute(db)
  await sql`insert into sqlite_sequence (name, seq) values (${table}, cast(${id} as integer))`.execute(db)
}
