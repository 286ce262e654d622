import { ChevronDown, ChevronUp } from 'lucide-react'
import type { MouseEvent, ReactNode } from 'react'
import { useState } from 'react'
import type { EventRowFragment } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { addDays, dayOf, formatDay, formatInstant } from '../ui/calendar.ts'
import { Chip } from '../ui/chip.tsx'
import { Time } from '../ui/time.tsx'
import { useCompany } from '../ui/viewer.ts'
import { EventDetails } from './event-details.tsx'
import styles from './events.module.css'
import { Sentence } from './sentence.tsx'

function Entry({ event, batch }: { event: EventRowFragment; batch: EventRowFragment['batch'] }): ReactNode {
  const [open, setOpen] = useState(false)

  function toggle({ target }: MouseEvent): void {
    if (target instanceof Element && !target.closest('a, button') && getSelection()?.isCollapsed !== false)
      setOpen(!open)
  }

  return (
    <li className={styles.entry}>
      {/* biome-ignore lint/a11y: a larger target for the pointer; the keyboard has the button. */}
      <div className={styles.line} onClick={toggle}>
        <Time value={event.at} as="time" />
        <p>
          <Sentence event={batch ?? event} />{' '}
          {event.reason && (
            <span className="muted">
              Reason: <bdi>{event.reason}</bdi>
            </span>
          )}
        </p>
        {event.roleChange?.undone && (
          <Chip>{event.roleChange.restored ? 'Undone, then redone' : 'Undone'}</Chip>
        )}
        <Button
          size="small"
          variant="ghost"
          icon={open ? ChevronUp : ChevronDown}
          title={undefined}
          aria-label={`Details: ${(batch ?? event).sentence}`}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
      </div>
      {open && <EventDetails event={event} batch={batch} />}
    </li>
  )
}

interface EventListProps {
  events: readonly EventRowFragment[]
  /** Whether they were asked for with `onePerBatch`, so that each stands for its whole batch. */
  folded: boolean
}

/** Events under the days on which they happened. Each opens for its details, and for Undo. */
export function EventList({ events, folded }: EventListProps): ReactNode {
  const timeZone = useCompany()?.timeZone
  const today = dayOf(Date.now(), timeZone)
  const nearDays = { [today]: 'Today', [addDays(today, -1)]: 'Yesterday' }
  const days = events.map(({ at }) => dayOf(at, timeZone))
  return [...new Set(days)].map((day) => (
    <div key={day} className={styles.day}>
      <p className={styles.date}>{nearDays[day] ?? formatInstant(day, 'day', 'UTC')}</p>
      <ul aria-label={`Events of ${formatDay(day)}`}>
        {events
          .filter((_, index) => days[index] === day)
          .map((event) => (
            <Entry key={event.id} event={event} batch={folded ? event.batch : null} />
          ))}
      </ul>
    </div>
  ))
}
