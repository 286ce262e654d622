import { type ColumnDescription, fieldOf, type SortDirection } from './columns.ts'

/** The column that a Table is sorted by, and which way. */
export interface Sort<Key extends string = string> {
  readonly key: Key
  readonly direction: SortDirection
}

type Rank = string | number | bigint | undefined

const warnedOf = new Set<string>()

const decimal = /^-?\d+(\.\d+)?$/

/** A stable sort into a new array. Rows with no value come last in both directions. */
export function sortRows<Row>(
  rows: readonly Row[],
  column: ColumnDescription<Row>,
  direction: SortDirection,
  locale: string | undefined,
): Row[] {
  const ranked = rows.map((row) => {
    const value = sortValueOf(column, row)
    if (hasNoOrder(value) && !warnedOf.has(column.key)) {
      warnedOf.add(column.key)
      console.warn(`The column "${column.key}" needs a sortValue to sort by.`)
    }
    return { row, rank: rankOf(value) }
  })
  // Amounts often arrive as text, and a collator would put 1.5 before 1.25 and -1 before -2.
  const numeric = ranked.every(({ rank }) => typeof rank !== 'string' || decimal.test(rank))
  const collator = new Intl.Collator(locale, { numeric: true })
  const sign = direction === 'ascending' ? 1 : -1

  function compare(a: Rank, b: Rank): number {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    if (typeof a !== 'string' && typeof b !== 'string') return sign * (Number(a > b) - Number(a < b))
    return sign * ((numeric && Number(a) - Number(b)) || collator.compare(`${a}`, `${b}`))
  }

  return ranked.sort((a, b) => compare(a.rank, b.rank)).map(({ row }) => row)
}

function hasNoOrder(value: unknown): boolean {
  return Object(value) === value && !(value instanceof Date)
}

function sortValueOf<Row>(column: ColumnDescription<Row>, row: Row): unknown {
  if (column.sortValue) return column.sortValue(row)
  const value = fieldOf(row, column.key)
  const isComputed = value === undefined && !(column.key in Object(row))
  return isComputed || hasNoOrder(value) ? (column.format ? column.format(row) : value) : value
}

function rankOf(value: unknown): Rank {
  if (typeof value === 'string') return value || undefined
  if (typeof value === 'bigint') return value
  const isQuantity = typeof value === 'number' || typeof value === 'boolean' || value instanceof Date
  return isQuantity && !Number.isNaN(Number(value)) ? Number(value) : undefined
}
