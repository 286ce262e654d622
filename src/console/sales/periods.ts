import { addDays } from '../ui/calendar.ts'
import type { DayRange } from '../ui/date-range-filter.tsx'

const DAY = 86_400_000

/** Whole months follow whole months, so that March is compared with February. Otherwise, as many days. */
export function previousPeriod({ from, to }: DayRange): DayRange {
  const last = addDays(from, -1)
  if (isFirstOfMonth(from) && isLastOfMonth(to)) {
    return { from: addMonths(from, monthNumber(from) - monthNumber(to) - 1), to: last }
  }
  return { from: addDays(last, (Date.parse(from) - Date.parse(to)) / DAY), to: last }
}

/** The same days a year earlier. The end of February stays the end of February. */
export function yearBefore({ from, to }: DayRange): DayRange {
  return {
    from: addMonths(from, -12),
    to: isLastOfMonth(to) ? addDays(addMonths(addDays(to, 1), -12), -1) : addMonths(to, -12),
  }
}

/** The last day of a month that is given as YYYY-MM. */
export function lastDayOf(month: string): string {
  return addDays(addMonths(`${month}-01`, 1), -1)
}

function isFirstOfMonth(day: string): boolean {
  return day.endsWith('-01')
}

function isLastOfMonth(day: string): boolean {
  return isFirstOfMonth(addDays(day, 1))
}

function monthNumber(day: string): number {
  return Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7))
}

function addMonths(day: string, months: number): string {
  const date = new Date(day)
  date.setUTCMonth(date.getUTCMonth() + months)
  // 29 February has run over into March.
  if (date.getUTCDate() !== new Date(day).getUTCDate()) date.setUTCDate(0)
  return date.toISOString().slice(0, 10)
}
