export type {
  ColumnDescription,
  ColumnDescriptor,
  OtherColumnDescriptor,
  SortDirection,
  SortValue,
} from './columns.ts'
export type { RowAttributes, RowKey, SortKeyOf, TableProps } from './props.ts'
export type { Sort } from './sort.ts'
export { Table, Table as default } from './table.tsx'
