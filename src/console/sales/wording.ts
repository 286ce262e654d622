import type { FigureFragment } from '../generated.ts'
import { formatDay } from '../ui/calendar.ts'
import type { DayRange } from '../ui/date-range-filter.tsx'
import { formatMoney } from '../ui/money.ts'

const percentages = new Intl.NumberFormat(undefined, {
  style: 'percent',
  signDisplay: 'exceptZero',
  minimumFractionDigits: 1,
})

export function categoryName({ category }: FigureFragment): string {
  return category ?? 'No category'
}

export function formatPeriod({ from, to }: DayRange): string {
  return from === to ? formatDay(from) : `${formatDay(from)} – ${formatDay(to)}`
}

/** With its sign, so that a rise or fall does not rest on colour. */
export function formatDifference({ difference }: FigureFragment): string {
  return difference ? `${Number(difference.amount) > 0 ? '+' : ''}${formatMoney(difference)}` : ''
}

/** Nothing where the other period sold nothing, since no percentage of that means anything. */
export function formatChange({ difference, compareValue }: FigureFragment): string | null {
  const base = Number(compareValue?.amount)
  return base > 0 ? percentages.format(Number(difference?.amount) / base) : null
}
