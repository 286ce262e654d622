import { type Insertable, type RawBuilder, sql, type Updateable } from 'kysely'
import { batches, paired } from '../values/lists.ts'
import { allOf } from './conditions.ts'
import { type Condition, columnList } from './dialect.ts'
import type { FactTables } from './fact-tables.ts'
import { ROWS_PER_STATEMENT, type Store } from './store.ts'
import type { Tables } from './tables.ts'

// Rows travel as one JSON array, which is several times quicker than a parameter for each value.
// All the rows of a call must have the same keys.

type Stored = Tables & FactTables

export function insertion(
  { dialect }: Pick<Store, 'dialect'>,
  table: string,
  rows: readonly object[],
): RawBuilder<unknown> {
  const columns = Object.keys(rows[0] ?? {})
  return sql`insert into ${sql.id(table)} (${columnList(columns)}) ${dialect.rowsOf(table, columns, JSON.stringify(rows))}`
}

/** For fewer rows, a poor plan costs less than looking for one. */
const MANY_ROWS = 100

async function readyFor({ db, dialect }: Store, table: string, batch: readonly unknown[]): Promise<void> {
  if (batch.length >= MANY_ROWS) await dialect.noticeGrowth(db, table)
}

/** Ids are given out in the order of the rows. */
export async function insertRows<Table extends keyof Stored>(
  store: Store,
  table: Table,
  rows: Iterable<Insertable<Stored[Table]>>,
): Promise<void> {
  for (const batch of batches(rows, ROWS_PER_STATEMENT)) {
    await readyFor(store, table, batch)
    await insertion(store, table, batch).execute(store.db)
  }
}

/** The same, and gives each item with the id of its row. */
export async function insertEach<Table extends keyof Stored, Item>(
  store: Store,
  table: Table,
  items: readonly Item[],
  rowOf: (item: Item) => Insertable<Stored[Table]>,
): Promise<[item: Item, id: number][]> {
  const inserted: [Item, number][] = []
  for (const batch of batches(items, ROWS_PER_STATEMENT)) {
    await readyFor(store, table, batch)
    const { rows } = await sql<{
      id: number
    }>`${insertion(store, table, batch.map(rowOf))} returning id`.execute(store.db)
    // Ids rise in the order of insertion; SQLite does not promise that `returning` does.
    rows.sort((a, b) => a.id - b.id)
    inserted.push(
      ...paired(
        batch,
        rows.map(({ id }) => id),
      ),
    )
  }
  return inserted
}

/** Sets each row's other columns on the stored rows that have its `keys` and meet `only`. */
export async function updateRows<Table extends keyof Stored>(
  { db, dialect }: Store,
  table: Table,
  keys: readonly (keyof Updateable<Stored[Table]> & string)[],
  rows: Iterable<Updateable<Stored[Table]>>,
  only: Condition = sql`true`,
): Promise<void> {
  for (const batch of batches(rows, ROWS_PER_STATEMENT)) {
    const columns = Object.keys(batch[0] ?? {})
    const edits = columns
      .filter((column) => !keys.some((key) => key === column))
      .map((column) => sql`${sql.id(column)} = ${sql.id('given', column)}`)
    const matches = keys.map((key): Condition => sql`${sql.id(table, key)} = ${sql.id('given', key)}`)
    await sql`update ${sql.id(table)} set ${sql.join(edits)}
      from (${dialect.rowsOf(table, columns, JSON.stringify(batch))}) as given
      where ${allOf([...matches, only])}`.execute(db)
  }
}
