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
