import type { ReactNode } from 'react'
import { formatDistance, formatInstant } from './calendar.ts'
import { useCompany } from './viewer.ts'

interface TimeProps {
  value: string
  as?: 'date' | 'time' | 'dateTime' | 'full' | 'relative'
}

/** An instant in the viewer's locale and the company's time zone, so that it agrees with the date filters. */
export function Time({ value, as = 'date' }: TimeProps): ReactNode {
  const timeZone = useCompany()?.timeZone
  return (
    <time dateTime={value} title={formatInstant(value, 'full', timeZone)}>
      {as === 'relative'
        ? (formatDistance(value) ?? formatInstant(value, 'date', timeZone))
        : formatInstant(value, as, timeZone)}
    </time>
  )
}
