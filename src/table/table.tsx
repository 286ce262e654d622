'use client'

import { type ReactElement, useMemo } from 'react'
import { Checkbox } from './checkbox.tsx'
import { type ColumnDescription, columnsFrom, fieldOf, forRow } from './columns.ts'
import { Heading } from './heading.tsx'
import type { IdOf, RowAttributes, RowKey, TableOptions, TableProps } from './props.ts'
import { MemoRow } from './row.tsx'
import { type Sort, sortRows } from './sort.ts'
import { useControllable } from './use-controllable.ts'
import { useSelection } from './use-selection.ts'

type Props<Row> = TableOptions<Row, ColumnDescription<Row>, string, RowKey>

/** A native `<table>` with typed columns, and optional sorting and selection. */
export function Table<
  Row,
  // Inline columns with a `format` are inferred in a second pass. Until then `never` lets any sort key by.
  const Column extends ColumnDescription<Row> = never,
  Key extends RowKey = IdOf<Row>,
  Attributes = RowAttributes,
>(props: TableProps<Row, Column, Key, Attributes>): ReactElement
export function Table<Row>(props: Props<Row>): ReactElement {
  const { data, caption, loading, presorted, locale, canSelect, rowKey = idOf } = props
  const columns = useMemo(() => props.columns ?? columnsFrom(data), [props.columns, data])
  const [sort, setSort] = useControllable<Sort | null, Sort>(
    props.sort,
    props.defaultSort ?? null,
    props.onSortChange,
  )
  const sortColumn = presorted
    ? undefined
    : columns.find(({ key, sortable }) => sortable && key === sort?.key)
  const direction = sort?.direction
  const rows = useMemo(
    () => (sortColumn && direction ? sortRows(data, sortColumn, direction, locale) : data),
    [data, sortColumn, direction, locale],
  )

  const [selection, tick] = useSelection(props)
  const selectable = Boolean(props.onSelectionChange ?? props.selection ?? props.defaultSelection)
  const tickable = selectable ? rows.filter((row) => canSelect?.(row) ?? true).map((row) => rowKey(row)) : []
  const ticked = tickable.filter((key) => selection.has(key)).length
  const notice = rows.length === 0 && (loading ? props.loadingContent : props.emptyContent)

  function renderRow(row: Row): ReactElement {
    const key = rowKey(row)
    const checkbox = selectable
      ? {
          rowKey: key,
          label: props.selectRowLabel?.(row) ?? `Select ${firstTextOf(row, columns) ?? key}`,
          checked: selection.has(key),
          disabled: !(canSelect?.(row) ?? true),
        }
      : undefined
    const attributes = attributesOf(row, props)
    return (
      <MemoRow key={key} row={row} columns={columns} attributes={attributes} tick={checkbox} onTick={tick} />
    )
  }

  return (
    <table
      data-roledesk-table=""
      className={props.tableClassName}
      aria-label={props['aria-label']}
      aria-labelledby={props['aria-labelledby']}
      aria-busy={loading || undefined}
    >
      {caption ? <caption>{caption}</caption> : null}
      <thead>
        <tr>
          {selectable && (
            <th scope="col" data-selection="">
              <Checkbox
                label={props.selectAllLabel ?? 'Select all rows'}
                checked={ticked > 0 && ticked === tickable.length}
                mixed={ticked > 0 && ticked < tickable.length}
                disabled={tickable.length === 0}
                onChange={(checked) => tick(tickable, checked)}
              />
            </th>
          )}
          {columns.map((column, index) => (
            <Heading key={`${column.key} ${index}`} column={column} sort={sort} onSort={setSort} />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(renderRow)}
        {notice ? (
          <tr data-notice="">
            <td colSpan={columns.length + Number(selectable) || 1}>{notice}</td>
          </tr>
        ) : null}
      </tbody>
    </table>
  )
}

function idOf(row: unknown): RowKey {
  // TableProps requires rowKey of rows that have no such id.
  return fieldOf(row, 'id') as RowKey
}

function attributesOf<Row>(row: Row, { trAttributes, trClassName }: Props<Row>): RowAttributes {
  const attributes = forRow(trAttributes, row)
  const className = [forRow(trClassName, row), attributes?.className].filter(Boolean).join(' ')
  return { ...attributes, className: className || undefined }
}

function firstTextOf<Row>(row: Row, columns: readonly ColumnDescription<Row>[]): unknown {
  return columns.map(({ key }) => fieldOf(row, key)).find((value) => value && typeof value === 'string')
}
