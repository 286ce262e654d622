import type { ReactNode } from 'react'
import { formatDay, formatInstant, formatLast, lastDayBefore } from './calendar.ts'
import { useCompany } from './viewer.ts'

/** The last day of something, with the hour if it ends during that day. `short` leaves the hour to the tooltip. */
export function LastDay({ end, short }: { end: string; short?: boolean }): ReactNode {
  const timeZone = useCompany()?.timeZone
  return (
    <time dateTime={end} title={`Ends ${formatInstant(end, 'full', timeZone)}`}>
      {short ? formatDay(lastDayBefore(end, timeZone)) : formatLast(end, timeZone)}
    </time>
  )
}
