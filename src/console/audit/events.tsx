import { Undo2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import type { EventRowFragment } from '../generated.ts'
import { useUndo } from '../grants/index.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { classNames } from '../ui/class-names.ts'
import { column } from '../ui/data-table.tsx'
import { formatCount } from '../ui/format.ts'
import { Time } from '../ui/time.tsx'
import styles from './events.module.css'
import { Provenance } from './provenance.tsx'

interface EventProps {
  event: EventRowFragment
}

function Story({ event }: EventProps): ReactNode {
  const links = useCan('view_users')
  const others = event.roleChange?.kind === 'GRANTS' ? event.roleChange.userCount - 1 : 0
  return (
    <div className={styles.event}>
      <p>
        {event.phrases.map(({ text, userId, email }, index) => {
          const key = `${index} ${text}`
          if (!userId) return text
          return (
            <bdi key={key} title={email ?? undefined}>
              {links ? (
                <Link to={`/users/${userId}`} className={styles.name}>
                  {text}
                </Link>
              ) : (
                text
              )}
            </bdi>
          )
        })}
      </p>
      <Provenance event={event} />
      {event.reason && (
        <p className={styles.note}>
          Reason: <bdi>{event.reason}</bdi>
        </p>
      )}
      {others > 0 && (
        <p className={styles.note}>
          In one change with {formatCount(others, 'other person', 'other people')}
        </p>
      )}
      <p className={classNames(styles.note, styles.time)}>
        <Time value={event.at} as="dateTime" />
      </p>
    </div>
  )
}

function Undo({ event: { roleChange, sentence } }: EventProps): ReactNode {
  const { mayUndo, review } = useUndo()
  if (!roleChange) return null
  if (roleChange.undone) return <Chip>Undone</Chip>
  return (
    mayUndo(roleChange.kind) && (
      <Button
        size="small"
        icon={Undo2}
        aria-label={`Undo: ${sentence}`}
        onClick={() => review({ ...roleChange, summary: sentence })}
      >
        Undo
      </Button>
    )
  )
}

const when = column('muted', 'secondary')

export const eventColumns: ColumnDescription<EventRowFragment>[] = [
  {
    key: 'at',
    title: 'When',
    format: (event) => <Time value={event.at} as="dateTime" />,
    thClassName: classNames(when.thClassName, styles.when),
    tdClassName: when.tdClassName,
  },
  { key: 'sentence', title: 'What happened', format: (event) => <Story event={event} />, ...column('wrap') },
  {
    key: 'undo',
    title: <span className="visually-hidden">Undo</span>,
    format: (event) => <Undo event={event} />,
    thClassName: styles.snug,
  },
]
