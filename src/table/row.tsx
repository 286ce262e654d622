import { memo, type ReactElement, type ReactNode } from 'react'
import { checkbox } from './checkbox.tsx'
import { type ColumnDescription, cellOf, forRow } from './columns.ts'
import type { RowAttributes, RowKey } from './props.ts'
import type { Tick } from './use-selection.ts'

interface CellsProps<Row> {
  row: Row
  columns: readonly ColumnDescription<Row>[]
  /** React's key for each column's cells. */
  cellKeys: readonly string[]
}

interface RowProps<Row> extends CellsProps<Row> {
  attributes: RowAttributes
  /** Absent where the Table has no selection. */
  tick: { rowKey: RowKey; label: string; checked: boolean; disabled: boolean } | undefined
  onTick: Tick
}

function Cells<Row>({ row, columns, cellKeys }: CellsProps<Row>): ReactNode {
  return columns.map((column, index) => (
    <td key={cellKeys[index]} className={forRow(column.tdClassName, row)}>
      {cellOf(column, row)}
    </td>
  ))
}

function BodyRow<Row>({ row, columns, cellKeys, attributes, tick, onTick }: RowProps<Row>): ReactElement {
  return (
    <tr data-selected={tick?.checked ? '' : undefined} {...attributes}>
      {tick && (
        <td data-selection="">{checkbox(tick, (checked, extend) => onTick(checked, tick.rowKey, extend))}</td>
      )}
      <MemoCells row={row} columns={columns} cellKeys={cellKeys} />
    </tr>
  )
}

/** Compares plain objects and arrays by content to that depth, and all else by identity. */
function isAlike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true
  if (depth === 0 || !a || !b || typeof a !== 'object' || typeof b !== 'object') return false
  const keys = Object.keys({ ...a, ...b })
  return keys.every((key) => isAlike(Reflect.get(a, key), Reflect.get(b, key), depth - 1))
}

// A new `format` function may close over new state, so it always counts as a change.
function hasSameCells<Row>(a: CellsProps<Row>, b: CellsProps<Row>): boolean {
  return a.row === b.row && isAlike(a.columns, b.columns, 2)
}

function isSameRow<Row>(a: RowProps<Row>, b: RowProps<Row>): boolean {
  return hasSameCells(a, b) && isAlike(a.tick, b.tick, 1) && isAlike(a.attributes, b.attributes, 2)
}

// Memoised apart, so that a fresh handler on the <tr> formats no cell again. The casts restore the type
// parameter, which memo drops.
const MemoCells = memo(Cells, hasSameCells) as typeof Cells
export const MemoRow = memo(BodyRow, isSameRow) as typeof BodyRow
