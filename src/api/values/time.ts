import { Temporal } from 'temporal-polyfill'
import { badInput, quoted } from './refusal.ts'

export const MINUTE = 60_000
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** From `start` up to, and not including, `end`. */
export interface Span {
  start: number
  end: number
}

export function timeZoneName(value: string): string {
  try {
    // Temporal also takes offsets and whole timestamps, which do not say when the clocks change.
    if (/^[a-z]/i.test(value))
      return Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(value).timeZoneId
  } catch {
    // Refused below, with the other bad names.
  }
  throw badInput('timeZone', `${quoted(value)} is not a time zone. Use a name such as Europe/Berlin or UTC.`)
}

/** The instants that whole days cover in a time zone, on days when the clocks change too. */
export function spanOfDays(days: { from: string; to: string }, timeZone: string, field: string): Span {
  if (days.to < days.from)
    throw badInput(field, `The period ends (${days.to}) before it starts (${days.from}).`)
  const zone = timeZoneName(timeZone)
  return {
    start: Temporal.PlainDate.from(days.from).toZonedDateTime(zone).epochMilliseconds,
    end: Temporal.PlainDate.from(days.to).add({ days: 1 }).toZonedDateTime(zone).epochMilliseconds,
  }
}

/** "the end of 29 Jun 2027" for what ends as that day does or as the next begins; otherwise with the time. */
export function endInWords(end: number, timeZone: string): string {
  const dayOf = (instant: number): string =>
    new Date(instant).toLocaleDateString('en-GB', { timeZone, dateStyle: 'medium' })
  if (dayOf(end - 1) !== dayOf(end + 1000)) return `the end of ${dayOf(end - 1)}`
  return new Date(end).toLocaleString('en-GB', { timeZone, dateStyle: 'medium', timeStyle: 'short' })
}

/** Gives an end date back if it is still to come. Null is no end. */
export function validEnd(expiresAt: number | null | undefined, now: number): number | null {
  if (typeof expiresAt !== 'number') return null
  if (expiresAt > now) return expiresAt
  throw badInput('expiresAt', 'That end date has already passed. Choose a later one.')
}
