import type { ReactNode } from 'react'
import type { SalesQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import type { DayRange } from '../ui/date-range-filter.tsx'
import { formatMoney } from '../ui/money.ts'
import { lastDayOf } from './periods.ts'
import styles from './sales.module.css'

type Month = NonNullable<SalesQuery['sales']>['byMonth'][number]

const monthNames = new Intl.DateTimeFormat(undefined, { year: 'numeric', month: 'short', timeZone: 'UTC' })

/** Each month's sales, with a bar that shows it against the best month. */
export function SalesByMonth({ months, period }: { months: readonly Month[]; period: DayRange }): ReactNode {
  const seesOrders = useCan('view_orders')
  const best = Math.max(...months.map(({ value }) => Number(value.amount)))

  function renderName({ month, value: { currency } }: Month): ReactNode {
    const [first, last] = [`${month}-01`, lastDayOf(month)]
    // The days that are in both the month and the period.
    const [, from = first, to = last] = [first, last, period.from, period.to].sort()
    const name = monthNames.format(new Date(first))
    return (
      <>
        {seesOrders ? (
          <RowLink to={`/orders?${new URLSearchParams({ status: 'PAID', from, to, currency })}`}>
            {name}
          </RowLink>
        ) : (
          name
        )}
        {(from > first || to < last) && <span className="muted"> (part)</span>}
      </>
    )
  }

  function renderSales({ value }: Month): ReactNode {
    const share = best > 0 ? Math.max(0, Number(value.amount)) / best : 0
    return (
      <span className={styles.month}>
        <span>
          <span style={{ width: `${share * 100}%` }} />
        </span>
        <span>{formatMoney(value)}</span>
      </span>
    )
  }

  return (
    <DataTable
      aria-label="Sales by month"
      data={months}
      rowKey={({ month }) => month}
      columns={[
        { key: 'month', format: renderName, tdClassName: styles.monthName },
        { key: 'value', title: 'Sales', format: renderSales, ...column('number') },
      ]}
    />
  )
}
