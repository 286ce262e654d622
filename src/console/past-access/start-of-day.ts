import { addDays, endOfDay } from '../ui/calendar.ts'

/** The first millisecond of a calendar day (YYYY-MM-DD) in a time zone. */
export function startOfDay(day: string, timeZone?: string): string {
  return new Date(Date.parse(endOfDay(addDays(day, -1), timeZone)) + 1).toISOString()
}
