import type { ReactNode } from 'react'
import type { FigureFragment } from '../generated.ts'
import { Card, Stack } from '../ui/layout.tsx'
import { lazyPart } from '../ui/lazy-part.tsx'
import { formatMoney } from '../ui/money.ts'
import styles from './sales.module.css'
import type { SalesQuestion } from './sales-filters.tsx'
import { formatChange, formatDifference, formatPeriod } from './wording.ts'

// The figures do not wait for the chart's library, which is larger than the rest of the page.
const SalesChart = lazyPart(async () => (await import('./sales-chart.tsx')).SalesChart)

const MOST_BARS = 12
const BAR_HEIGHT = 40

interface SalesSummaryProps {
  total: FigureFragment
  rows: FigureFragment[]
  question: SalesQuestion
}

/** The totals, which are also the chart's legend, above the chart. */
export function SalesSummary({ total, rows, question: { period, compareTo } }: SalesSummaryProps): ReactNode {
  const charted = rows.slice(0, MOST_BARS)
  const change = formatChange(total)
  return (
    <Card>
      <Stack>
        <dl className={styles.totals} aria-live="polite">
          <div>
            <dt className={styles.current}>{formatPeriod(period)}</dt>
            <dd>{formatMoney(total.value)}</dd>
          </div>
          {compareTo && total.compareValue && (
            <>
              <div>
                <dt className={styles.compared}>{formatPeriod(compareTo)}</dt>
                <dd>{formatMoney(total.compareValue)}</dd>
              </div>
              <div>
                <dt>Difference</dt>
                <dd className={Number(total.difference?.amount) < 0 ? styles.fall : undefined}>
                  {formatDifference(total)} {change && <small>{change}</small>}
                </dd>
              </div>
            </>
          )}
        </dl>
        <div
          role="img"
          aria-label="Bar chart of sales by category. The table has the figures."
          style={{ height: (charted.length + 1) * BAR_HEIGHT }}
        >
          <SalesChart rows={charted} currency={total.value.currency} />
        </div>
        {rows.length > charted.length && (
          <p className="muted">
            The chart shows the {MOST_BARS} largest of {rows.length} categories.
          </p>
        )}
      </Stack>
    </Card>
  )
}
