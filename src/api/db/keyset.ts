import { type RawBuilder, sql } from 'kysely'
import type { ConnectionSource, PageRequest } from '../../resolvers/index.ts'
import { isRowId } from '../values/id.ts'
import { isStorable } from '../values/text.ts'
import { allOf } from './conditions.ts'
import type { Condition } from './dialect.ts'

/** An order of a table's rows: by a column that is never null, then by id, so that no two rows tie. */
export interface Sort<Column extends string> {
  column: Column
  type: 'string' | 'number'
  descending: boolean
  /** The index in this order. Leave it out where every index that a filter can use has this order too. */
  index?: string
}

export type SortKey = readonly [value: string | number, id: number]

/** How `connection` makes and checks this sort's cursors. */
export function cursorsOf<Column extends string>({
  column,
  type,
  descending,
}: Sort<Column>): Pick<
  ConnectionSource<Record<Column, string | number> & { id: number }, SortKey>,
  'sort' | 'keyOf' | 'isKey'
> {
  return {
    sort: `${descending ? '-' : ''}${column}`,
    keyOf: (row) => [row[column], row.id],
    isKey: ([value, id, ...rest]) =>
      rest.length === 0 &&
      isRowId(id) &&
      (type === 'number' ? Number.isSafeInteger(value) : typeof value === 'string' && isStorable(value)),
  }
}

/** The rows between a page's cursors, and the order in which to read them. */
export function keyset(
  table: string,
  sort: Sort<string>,
  { after, before, backwards }: Omit<PageRequest<SortKey>, 'limit'>,
): { between: Condition; order: RawBuilder<unknown> } {
  const column = sql.ref(`${table}.${sort.column}`)
  const id = sql.ref(`${table}.id`)
  const beyond = (key: SortKey | undefined, greater: boolean): Condition[] =>
    key ? [sql`(${column}, ${id}) ${sql.raw(greater ? '>' : '<')} (${key[0]}, ${key[1]})`] : []
  const direction = sql.raw(sort.descending === backwards ? 'asc' : 'desc')
  return {
    between: allOf([...beyond(after, !sort.descending), ...beyond(before, sort.descending)]),
    order: sql`${column} ${direction}, ${id} ${direction}`,
  }
}

/** The same rows as `keyset`'s, in parts that follow each other: those that tie with the cursor, and the rest. */
export function keysetParts(
  table: string,
  sort: Sort<string>,
  page: Omit<PageRequest<SortKey>, 'limit'>,
): Condition[] {
  const side = page.backwards ? 'before' : 'after'
  const start = page[side]
  const { between } = keyset(table, sort, { ...page, [side]: undefined })
  if (!start) return [between]
  const column = sql.ref(`${table}.${sort.column}`)
  const beyond = sql.raw(sort.descending === page.backwards ? '>' : '<')
  return [
    allOf([sql`${column} = ${start[0]}`, sql`${sql.ref(`${table}.id`)} ${beyond} ${start[1]}`, between]),
    allOf([sql`${column} ${beyond} ${start[0]}`, between]),
  ]
}
