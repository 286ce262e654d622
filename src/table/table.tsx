'use client'

import { type ReactElement, type ReactNode, useMemo } from 'react'
import { checkbox } from './checkbox.tsx'
import { type ColumnDescription, columnsFrom, fieldOf, forRow } from './columns.ts'
import { Heading } from './heading.tsx'
import type { IdOf, RowAttributes, RowKey, TableOptions, TableProps } from './props.ts'
import { MemoRow } from './row.tsx'
import { type Sort, sortRows } from './sort.ts'
import { useControllable } from './use-controllable.ts'
import { useSelection } from './use-selection.ts'

type Props<Row> = TableOptions<Row, ColumnDescription<Row>, string, RowKey, RowAttributes, null | undefined>

const NO_ROWS: never[] = []

/** A native `<table>` with typed columns, and optional sorting and selection. */
export function Table<
  Row,
  // Inline columns with a `format` are inferred in a second pass. Until then `never` lets any sort key by.
  const Column extends ColumnDescription<Row> = never,
  Key extends RowKey = IdOf<Row>,
  Attributes = RowAttributes,
>(props: TableProps<Row, Column, Key, Attributes, null | undefined>): ReactElement
export function Table<Row>(props: Props<Row>): ReactElement {
  const { caption, footer, loading = !props.data, presorted, locale, canSelect, rowKey = idOf } = props
  const data = props.data ?? NO_ROWS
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

  const selectable = Boolean(props.onSelectionChange ?? props.selection ?? props.defaultSelection)
  const tickable = selectable ? rows.filter((row) => canSelect?.(row) ?? true).map((row) => rowKey(row)) : []
  const [selection, tick] = useSelection(props, tickable)
  const ticked = tickable.filter((key) => selection.has(key)).length
  const notice = rows.length === 0 && (loading ? props.loadingContent : props.emptyContent)

  const cellKeys = columns.map(({ key }, index) => `${key} ${index}`)
  const hasTotals = rows.length > 0 && columns.some((column) => column.footer !== undefined)
  const spanning = (content: ReactNode): ReactElement => (
    <td colSpan={columns.length + Number(selectable) || 1}>{content}</td>
  )

  function renderRow(row: Row): ReactElement {
    const key = rowKey(row)
    const box = selectable
      ? {
          rowKey: key,
          label: props.selectRowLabel?.(row) ?? `Select ${firstTextOf(row, columns) ?? key}`,
          checked: selection.has(key),
          disabled: !(canSelect?.(row) ?? true),
        }
      : undefined
    const attributes = attributesOf(row, props)
    return (
      <MemoRow
        key={key}
        row={row}
        columns={columns}
        cellKeys={cellKeys}
        attributes={attributes}
        tick={box}
        onTick={tick}
      />
    )
  }

  return (
    <table
      {...Object.fromEntries(
        Object.entries(props).filter(([name]) => /^(id$|style$|data-|aria-)/.test(name)),
      )}
      data-roledesk-table=""
      className={classesOf(props.tableClassName, props.className)}
      aria-busy={loading || undefined}
    >
      {caption ? <caption>{caption}</caption> : null}
      <thead>
        <tr>
          {selectable && (
            <th scope="col" data-selection="">
              {checkbox(
                {
                  label: props.selectAllLabel ?? 'Select all rows',
                  checked: ticked > 0 && ticked === tickable.length,
                  mixed: ticked > 0 && ticked < tickable.length,
                  disabled: tickable.length === 0,
                },
                (checked) => tick(checked),
              )}
            </th>
          )}
          {columns.map((column, index) => (
            <Heading key={cellKeys[index]} column={column} sort={sort} onSort={setSort} />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(renderRow)}
        {notice ? <tr data-notice="">{spanning(notice)}</tr> : null}
      </tbody>
      {footer || hasTotals ? (
        <tfoot>
          {hasTotals && (
            <tr>
              {selectable && <td />}
              {columns.map((column, index) => (
                <td key={cellKeys[index]} className={column.thClassName}>
                  {typeof column.footer === 'function' ? column.footer(rows) : column.footer}
                </td>
              ))}
            </tr>
          )}
          {footer ? <tr>{spanning(footer)}</tr> : null}
        </tfoot>
      ) : null}
    </table>
  )
}

function classesOf(...names: (string | undefined)[]): string | undefined {
  return names.filter(Boolean).join(' ') || undefined
}

function idOf(row: unknown): RowKey {
  // TableProps requires rowKey of rows that have no such id.
  return fieldOf(row, 'id') as RowKey
}

function attributesOf<Row>(row: Row, { trAttributes, trClassName }: Props<Row>): RowAttributes {
  const attributes = forRow(trAttributes, row)
  return { ...attributes, className: classesOf(forRow(trClassName, row), attributes?.className) }
}

function firstTextOf<Row>(row: Row, columns: readonly ColumnDescription<Row>[]): unknown {
  for (const { key } of columns) {
    const value = fieldOf(row, key)
    if (value && typeof value === 'string') return value
  }
  return undefined
}
