const DAY = 86_400_000

const styles = {
  date: { dateStyle: 'medium' },
  day: { dateStyle: 'full' },
  time: { timeStyle: 'short' },
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
  full: { dateStyle: 'full', timeStyle: 'long' },
} satisfies Record<string, Intl.DateTimeFormatOptions>

const formats = new Map<string, Intl.DateTimeFormat>()

/** An instant in the viewer's locale, as the clocks of a time zone show it. */
export function formatInstant(instant: string, style: keyof typeof styles, timeZone?: string): string {
  const key = `${style} ${timeZone}`
  const format = formats.get(key) ?? new Intl.DateTimeFormat(undefined, { ...styles[style], timeZone })
  formats.set(key, format)
  return format.format(new Date(instant))
}

/** Whether the text is a calendar day, as YYYY-MM-DD. */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true
}

/** A calendar day (YYYY-MM-DD) in the viewer's locale. */
export function formatDay(day: string): string {
  return formatInstant(day, 'date', 'UTC')
}

const calendars = new Map<string | undefined, Intl.DateTimeFormat>()

/** The calendar day (YYYY-MM-DD) on which an instant falls in a time zone. */
export function dayOf(instant: number | string, timeZone?: string): string {
  // Swedish dates are ISO dates.
  const calendar = calendars.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone })
  calendars.set(timeZone, calendar)
  return calendar.format(new Date(instant))
}

/** The calendar day that many days later, or earlier. */
export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10)
}

const units = [
  ['day', DAY],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const

// In English like the sentences around it.
const distances = new Intl.RelativeTimeFormat('en')

/** "3 hours ago" or "in 5 days"; undefined beyond 30 days, where a date says more. */
export function formatDistance(instant: string, now = Date.now()): string | undefined {
  const distance = Date.parse(instant) - now
  if (Math.abs(distance) > 30 * DAY) return undefined
  const [unit, length] = units.find(([, length]) => Math.abs(distance) >= length) ?? []
  if (!unit) return distance > 5000 ? 'in under a minute' : 'just now'
  return distances.format(Math.trunc(distance / length), unit)
}

/** The last millisecond of a calendar day (YYYY-MM-DD) in a time zone. */
export function endOfDay(day: string, timeZone?: string): string {
  // Bisected, because where clocks change at midnight no one offset holds for the day's end.
  let within = Date.parse(day)
  let beyond = within + 2 * DAY
  while (beyond - within > 1) {
    const middle = Math.floor((within + beyond) / 2)
    if (dayOf(middle, timeZone) > day) beyond = middle
    else within = middle
  }
  return new Date(within).toISOString()
}

/** The last calendar day of something that ends at an instant. Ending at midnight, it has none of the new day. */
export function lastDayBefore(end: string, timeZone?: string): string {
  return dayOf(Date.parse(end) - 1, timeZone)
}

/** The last day of something that ends at midnight, and otherwise the day and the hour. */
export function formatLast(end: string, timeZone?: string): string {
  return isMidnight(end, timeZone)
    ? formatDay(lastDayBefore(end, timeZone))
    : formatInstant(end, 'dateTime', timeZone)
}

/** Also the last second before it, which is how the console ends a day. */
export function isMidnight(instant: string, timeZone?: string): boolean {
  return dayOf(Date.parse(instant) + 1000, timeZone) !== lastDayBefore(instant, timeZone)
}

/** "to the end of" a day or, for an end that is not at midnight, "until" its day and hour. */
export function formatEnd(end: string, timeZone?: string): string {
  return `${isMidnight(end, timeZone) ? 'to the end of' : 'until'} ${formatLast(end, timeZone)}`
}
