import type { ReactNode } from 'react'

/** The fields of any member of a union of row types. */
export type FieldOf<Row> = Row extends unknown ? keyof Row & string : never

type ValueOf<Row, Field> = Row extends unknown ? Row[Field & keyof Row] : never

/** The fields that React can show as they are. */
export type RenderableField<Row> = {
  [Field in FieldOf<Row>]: ValueOf<Row, Field> extends ReactNode | bigint ? Field : never
}[FieldOf<Row>]

type Leaf = ReactNode | bigint | Date | readonly unknown[] | ((...args: never) => unknown)

/** The dotted paths to what React can show inside a row's objects, with one or two dots. A third makes large schemas slow to compile. */
type NestedField<Row, Depth extends unknown[] = []> = Depth['length'] extends 2
  ? never
  : {
      [Field in FieldOf<Row>]: `${Field}.${FieldWithin<Exclude<ValueOf<Row, Field>, Leaf>, [...Depth, 1]>}`
    }[FieldOf<Row>]

type FieldWithin<Value, Depth extends unknown[]> = [Value] extends [object]
  ? [Value] extends [never]
    ? never
    : RenderableField<Value> | NestedField<Value, Depth>
  : never

/** What a column can show with no `format`. */
type PlainKey<Row> = RenderableField<Row> | NestedField<Row>

/** Which way a column is sorted, in the words of `aria-sort`. */
export type SortDirection = 'ascending' | 'descending'

/** What rows can be put in order by. */
export type SortValue = string | number | bigint | boolean | Date | null | undefined

interface ColumnOptions<Row> {
  /** The heading. By default it is made from the key: `dueDate` becomes "Due Date". */
  readonly title?: ReactNode
  readonly thClassName?: string | undefined
  readonly tdClassName?: string | ((row: Row) => string | undefined) | undefined
  /** Makes the heading a button that sorts by this column. */
  readonly sortable?: boolean | undefined
  /** What to sort by. By default the field, or what `format` gives where the field has no order. */
  readonly sortValue?: ((row: Row) => SortValue) | undefined
  /** The column's cell in the footer, such as a total. */
  readonly footer?: ReactNode | ((rows: readonly Row[]) => ReactNode)
  /** The direction of the first click. Ascending by default. */
  readonly firstDirection?: SortDirection | undefined
}

/** A column for a field that React can show as it is, so `format` is optional. */
export interface ColumnDescriptor<Row> extends ColumnOptions<Row> {
  readonly key: PlainKey<Row>
  readonly format?: ((row: Row) => ReactNode) | undefined
}

/** A column whose key is not in the row, or holds something that React cannot show, so `format` is required. */
export interface OtherColumnDescriptor<Row> extends ColumnOptions<Row> {
  // Any string, written so that editors still offer the fields and errors still quote the key.
  readonly key: FieldOf<Row> | (string & {})
  readonly format: (row: Row) => ReactNode
}

// These two admit no column that the two above do not. They are there for the compiler to quote in its errors.
interface UnknownKey {
  readonly 'the key is not a field of the row': never
}

interface UnshowableField<Row> extends OtherColumnDescriptor<Row> {
  readonly key: Exclude<FieldOf<Row>, RenderableField<Row>>
}

/** One column of a Table of `Row`s. */
export type ColumnDescription<Row> =
  | OtherColumnDescriptor<Row>
  | ColumnDescriptor<Row>
  | (UnknownKey & OtherColumnDescriptor<Row>)
  | (UnshowableField<Row> & OtherColumnDescriptor<Row>)

/** A column for each key that any row has, in the order first seen. */
export function columnsFrom<Row>(rows: readonly Row[]): ColumnDescription<Row>[] {
  const keys = new Set(rows.flatMap((row) => Object.keys(Object(row))))
  keys.delete('__typename')
  // TableProps lets columns be left out only when every field is renderable.
  return [...keys].map((key) => ({ key: key as RenderableField<Row> }))
}

/** `dueDate`, `due_date` and `userID` become "Due Date", "Due Date" and "User ID". */
export function headingFrom(key: string): string {
  return key
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$& ')
    .replace(/[\s_.-]+/g, ' ')
    .trim()
    .replace(/(^| )./gu, (initial) => initial.toUpperCase())
}

export function fieldOf(row: unknown, key: string): unknown {
  return key in Object(row)
    ? Object(row)[key]
    : key.split('.').reduce((value, part) => Object(value)[part], row)
}

export function cellOf<Row>(column: ColumnDescription<Row>, row: Row): ReactNode {
  // A formatter's `false` stays empty, so that `row.late && <Badge />` works as it does anywhere in React.
  if (column.format) return column.format(row)
  const value = fieldOf(row, column.key)
  // ColumnDescriptor admits only renderable fields. React hides booleans, and React 18 bigints too.
  return typeof value === 'boolean' || typeof value === 'bigint' ? String(value) : (value as ReactNode)
}

/** Settles an option that is either a value or a function of the row. */
export function forRow<Row, Value extends string | object | undefined>(
  option: Value | ((row: Row) => Value),
  row: Row,
): Value {
  return typeof option === 'function' ? option(row) : option
}
