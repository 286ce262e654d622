import type { ReactNode } from 'react'
import { Bar, BarChart, CartesianGrid, XAxis, YAxis } from 'recharts'
import type { FigureFragment } from '../generated.ts'
import { categoryName } from './wording.ts'

const LONGEST_LABEL = 24
const tick = { fill: 'var(--text-muted)', fontSize: 12 }

/** Drawn to fill its parent. The table has the exact figures, so floating point will do here. */
export function SalesChart({ rows, currency }: { rows: FigureFragment[]; currency: string }): ReactNode {
  const money = new Intl.NumberFormat(undefined, { style: 'currency', currency, notation: 'compact' })
  const data = rows.map((row) => ({
    name: categoryName(row),
    value: Number(row.value.amount),
    compared: Number(row.compareValue?.amount),
  }))
  const shorten = (name: string): string =>
    name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name

  return (
    <BarChart
      responsive
      width="100%"
      height="100%"
      layout="vertical"
      data={data}
      barGap={2}
      margin={{ right: 24 }}
      accessibilityLayer={false}
    >
      <CartesianGrid horizontal={false} stroke="var(--line)" />
      <XAxis
        niceTicks="snap125"
        type="number"
        tickFormatter={money.format}
        tick={tick}
        tickLine={false}
        axisLine={false}
      />
      <YAxis
        type="category"
        dataKey="name"
        width="auto"
        interval={0}
        tickFormatter={shorten}
        tick={tick}
        tickLine={false}
        axisLine={false}
      />
      <Bar
        dataKey="value"
        fill="var(--accent)"
        maxBarSize={16}
        radius={[0, 3, 3, 0]}
        isAnimationActive={false}
      />
      {rows[0]?.compareValue && (
        <Bar
          dataKey="compared"
          fill="var(--surface)"
          stroke="var(--line-control)"
          maxBarSize={16}
          radius={[0, 3, 3, 0]}
          isAnimationActive={false}
        />
      )}
    </BarChart>
  )
}
