import type { ReactNode } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import type { FigureFragment } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { formatMoney } from '../ui/money.ts'
import styles from './sales.module.css'
import type { SalesQuestion } from './sales-filters.tsx'
import { categoryName, formatChange, formatDifference } from './wording.ts'

const comparisonColumns: ColumnDescription<FigureFragment>[] = [
  {
    key: 'compareValue',
    title: 'Compared with',
    format: ({ compareValue }) => compareValue && formatMoney(compareValue),
    ...column('number', 'muted', 'secondary'),
  },
  {
    key: 'difference',
    format: (row) => (
      <span className={Number(row.difference?.amount) < 0 ? styles.fall : undefined}>
        {formatDifference(row)}
      </span>
    ),
    ...column('number'),
  },
  { key: 'change', format: (row) => formatChange(row) ?? 'New', ...column('number', 'muted', 'secondary') },
]

export function SalesTable({
  rows,
  question: { period, compareTo },
}: {
  rows: FigureFragment[]
  question: SalesQuestion
}): ReactNode {
  // Without it, the link would list the viewer's own orders alone, which do not add up to the row.
  const seesOrders = useCan('view_orders')
  const ordersOf = ({ category, value: { currency } }: FigureFragment): string =>
    `/orders?${new URLSearchParams({ status: 'PAID', ...period, currency, category: category ?? '' })}`

  return (
    <DataTable
      aria-label="Sales by category"
      data={rows}
      rowKey={(row) => row.category ?? ''}
      columns={[
        {
          key: 'category',
          format: (row) =>
            seesOrders ? <RowLink to={ordersOf(row)}>{categoryName(row)}</RowLink> : categoryName(row),
        },
        { key: 'value', title: 'Sales', format: (row) => formatMoney(row.value), ...column('number') },
        ...(compareTo ? comparisonColumns : []),
      ]}
    />
  )
}
