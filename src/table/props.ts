import type { CSSProperties, HTMLAttributes, ReactNode } from 'react'
import type { ColumnDescription, FieldOf, RenderableField } from './columns.ts'
import type { Sort } from './sort.ts'

/** What tells one row from another. */
export type RowKey = string | number

export type IdOf<Row> = Row extends { readonly id: infer Id extends RowKey } ? Id : RowKey

/** What a `<tr>` accepts, `data-*` included. */
export type RowAttributes = Omit<
  HTMLAttributes<HTMLTableRowElement>,
  'children' | 'dangerouslySetInnerHTML'
> & {
  readonly [name: `data-${string}`]: string | number | boolean | undefined
}

/**
 * The keys of the sortable columns. A `ColumnDescription<Row>[]` annotation forgets which those are, and
 * leaves the row's fields; `satisfies ColumnDescription<Row>[]` keeps them.
 */
export type SortKeyOf<Row, Column> = Column extends { readonly key: infer Key extends string }
  ? true extends Column['sortable' & keyof Column]
    ? string extends Key
      ? FieldOf<Row>
      : Key
    : never
  : never

/**
 * Infers `Column` from what is written, but checks it as a plain description: the compiler reports no
 * misspelt option against an inferred type.
 */
type Described<Row, Column> = [Column] extends [unknown] ? ColumnDescription<Row> : Column

/** The compiler lets a function return properties that nobody asked for, so each is refused by name. */
type OnlyRowAttributes<Attributes> = {
  [Name in keyof Attributes]: Name extends keyof RowAttributes
    ? Attributes[Name]
    : 'is not an attribute of <tr>'
}

export interface TableOptions<
  Row,
  Column,
  SortKey extends string,
  Key,
  Attributes = RowAttributes,
  Missing = never,
> {
  /** On a Table itself, it may be missing while it loads. */
  data: readonly Row[] | Missing
  /** By default, one for each key of the data. */
  columns?: readonly Column[] | undefined
  /** Tells rows apart. By default, their `id`. */
  rowKey?: ((row: Row) => Key) | undefined
  /** Names the table, for everybody. */
  caption?: ReactNode
  /** Names the table for screen readers, where there is no caption. */
  'aria-label'?: string | undefined
  'aria-labelledby'?: string | undefined
  className?: string | undefined
  /** Added to `className`. */
  tableClassName?: string | undefined
  id?: string | undefined
  style?: CSSProperties | undefined
  /** A last row that spans every column. A column can also have a `footer` of its own. */
  footer?: ReactNode
  trClassName?: string | ((row: Row) => string | undefined) | undefined
  trAttributes?: RowAttributes | ((row: Row) => (RowAttributes & Attributes) | undefined) | undefined

  /** Shown in place of the rows when there are none. */
  emptyContent?: ReactNode
  /** Marks the table as busy. The rows that it has stay in view. */
  loading?: boolean | undefined
  /** Shown while `loading` when there are no rows yet. */
  loadingContent?: ReactNode

  /** Controls the sort; `null` is unsorted. Leave it out and the Table keeps its own. */
  sort?: Sort<SortKey> | null | undefined
  /** Where the Table's own sort starts. */
  defaultSort?: Sort<SortKey> | undefined
  onSortChange?: ((sort: Sort<SortKey>) => void) | undefined
  /** The data is in order already, as from a server: the Table shows the sort and moves no row. */
  presorted?: boolean | undefined
  /** The language whose alphabet orders text. By default the runtime's, so set it when rendering on a server. */
  locale?: string | undefined

  /** Controls which rows are ticked, by key. Keys that are not in `data` are kept. */
  selection?: ReadonlySet<NoInfer<Key>> | undefined
  /** Where the Table's own selection starts. */
  defaultSelection?: ReadonlySet<NoInfer<Key>> | undefined
  /** Adds a column of checkboxes. */
  onSelectionChange?: ((selection: Set<NoInfer<Key>>) => void) | undefined
  /** A row for which this gives false has its checkbox disabled. */
  canSelect?: ((row: Row) => boolean) | undefined
  /** Names a row's checkbox. By default "Select" and the row's first text. */
  selectRowLabel?: ((row: Row) => string) | undefined
  /** Names the heading's checkbox. By default "Select all rows". */
  selectAllLabel?: string | undefined
}

interface RowsWithoutIdNeedRowKey {
  rowKey: NonNullable<unknown>
}

interface RowsWithUnrenderableFieldsNeedColumns {
  columns: NonNullable<unknown>
}

/** The props of a Table of `Row`s. `Missing` is what `data` may be instead of rows. */
export type TableProps<
  Row,
  Column extends ColumnDescription<Row> = ColumnDescription<Row>,
  Key extends RowKey = IdOf<Row>,
  Attributes = RowAttributes,
  Missing = never,
> = TableOptions<
  Row,
  Described<Row, Column>,
  NoInfer<[Column] extends [never] ? string : SortKeyOf<Row, Column>>,
  Key,
  OnlyRowAttributes<Attributes>,
  Missing
> &
  ([Row] extends [{ readonly id: RowKey }] ? unknown : RowsWithoutIdNeedRowKey) &
  ([FieldOf<Row>] extends [RenderableField<Row>] ? unknown : RowsWithUnrenderableFieldsNeedColumns)
