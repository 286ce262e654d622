import { Temporal } from 'temporal-polyfill'
import { within } from '../../db/conditions.ts'
import { scansOf } from '../../db/scans.ts'
import type { Store } from '../../db/store.ts'
import { refusal } from '../../values/refusal.ts'
import type { Span } from '../../values/time.ts'
import type { Sums } from './report.ts'
import { sumSales } from './report.ts'

/** A longer period is cut to the months that have orders at its two ends. */
const MOST_EMPTY_MONTHS = 36
const MOST_MONTHS = 1200

export interface Month extends Span {
  /** Such as 2026-03. */
  month: string
}

function monthOf(instant: number, timeZone: string): Temporal.PlainYearMonth {
  return Temporal.Instant.fromEpochMilliseconds(instant)
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
    .toPlainYearMonth()
}

function monthCount({ start, end }: Span, timeZone: string): number {
  const [first, last] = [monthOf(start, timeZone), monthOf(end - 1, timeZone)]
  return end > start ? (last.year - first.year) * 12 + last.month - first.month + 1 : 0
}

/** From the first order of a period to its last. With no period, of all time. */
async function spanOfOrders(store: Store, period?: Span): Promise<Span> {
  const edge = async (direction: 'asc' | 'desc'): Promise<number | undefined> => {
    const orders = scansOf(store)
      .selectFrom('orders')
      .select('placed_at')
      .orderBy('placed_at', direction)
      .limit(1)
    return (await (period ? orders.where(within('orders.placed_at', period)) : orders).executeTakeFirst())
      ?.placed_at
  }
  const [first = 0, last = -1] = await Promise.all([edge('asc'), edge('desc')])
  return { start: first, end: last + 1 }
}

/** The calendar months of a period, in order. The first and last are cut to it. */
export async function monthsOf(store: Store, period: Span | undefined, timeZone: string): Promise<Month[]> {
  const span =
    period && monthCount(period, timeZone) <= MOST_EMPTY_MONTHS ? period : await spanOfOrders(store, period)
  const length = monthCount(span, timeZone)
  if (length > MOST_MONTHS)
    throw refusal('LIMIT_EXCEEDED', 'Sales by month can cover at most 100 years. Choose a shorter period.')
  const startOf = (month: Temporal.PlainYearMonth): number =>
    month.toPlainDate({ day: 1 }).toZonedDateTime(timeZone).epochMilliseconds
  return Array.from({ length }, (_, index) => {
    const month = monthOf(span.start, timeZone).add({ months: index })
    return {
      month: month.toString(),
      start: Math.max(span.start, startOf(month)),
      end: Math.min(span.end, startOf(month.add({ months: 1 }))),
    }
  })
}

/** One month after another, so that a long report leaves the other readers their turn. */
export async function sumsByMonth(
  store: Store,
  months: Month[],
  currency: string,
  categories?: readonly string[] | null,
): Promise<{ month: string; sums: Sums }[]> {
  const found = []
  for (const month of months)
    found.push({ month: month.month, sums: await sumSales(store, month, currency, categories) })
  return found
}
