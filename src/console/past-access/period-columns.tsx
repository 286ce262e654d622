import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import type { PeriodRowFragment } from '../generated.ts'
import { Chip } from '../ui/chip.tsx'
import { column } from '../ui/data-table.tsx'
import { LastDay } from '../ui/last-day.tsx'
import { formatPlaced } from '../ui/resources.ts'
import { Time } from '../ui/time.tsx'
import styles from './period-columns.module.css'

interface PeriodProps {
  period: PeriodRowFragment
}

function Holder({ period: { user, name, email } }: PeriodProps): ReactNode {
  return (
    <div className={styles.lines}>
      <Link to={`/users/${user.id}`} className={styles.name}>
        <bdi>{name}</bdi>
      </Link>
      {!user.erased && <small>{email}</small>}
      {user.name !== name && (
        <small>
          Now called <bdi>{user.name}</bdi>
        </small>
      )}
    </div>
  )
}

function Until({ period: { until } }: PeriodProps): ReactNode {
  return until ? <LastDay end={until} /> : <span className="muted">No end date</span>
}

function Giver({ period, lead }: PeriodProps & { lead?: string }): ReactNode {
  const { grantedBy, grantedByName, grantedAt, from, reason, startedBy, request } = period
  const name = grantedByName ? <bdi>{grantedByName}</bdi> : <span className="muted">Not recorded</span>
  return (
    <div className={styles.lines}>
      <span>
        {lead}
        {grantedBy ? (
          <Link to={`/users/${grantedBy.id}`} className={styles.name}>
            {name}
          </Link>
        ) : (
          name
        )}
        {grantedAt !== from && (
          <span className="muted">
            {' '}
            on <Time value={grantedAt} />
          </span>
        )}
      </span>
      {request && (
        <small>
          <Link to={`/requests/${request.id}`}>Asked for</Link> by <bdi>{request.requester.name}</bdi>,
          approved by <bdi>{request.decidedBy?.name}</bdi>
        </small>
      )}
      {reason && (
        <small>
          Reason: <bdi>{reason}</bdi>
        </small>
      )}
      {startedBy && (
        <small>
          {grantedAt !== from && 'Began later: '}
          {startedBy.sentence}
        </small>
      )}
    </div>
  )
}

function Through({ period }: PeriodProps): ReactNode {
  return (
    <div className={styles.lines}>
      <span>
        <bdi>{formatPlaced(period.roleTitle, period.on)}</bdi>{' '}
        {period.assumed && <Chip tone="warning">Assumed</Chip>}
      </span>
      {period.teamName && (
        <small>
          Through the team <bdi>{period.teamName}</bdi>
        </small>
      )}
      <div className={styles.folded}>
        <p>
          From <Time value={period.from} as="dateTime" />
        </p>
        <p>
          {period.until && 'Until '}
          <Until period={period} />
        </p>
        <Giver period={period} lead="Granted by: " />
      </div>
    </div>
  )
}

export const periodColumns: ColumnDescription<PeriodRowFragment>[] = [
  { key: 'name', title: 'Person', format: (period) => <Holder period={period} />, ...column('wrap') },
  { key: 'roleTitle', title: 'Role', format: (period) => <Through period={period} />, ...column('wrap') },
  {
    key: 'from',
    title: 'First day',
    format: ({ from }) => <Time value={from} as="dateTime" />,
    ...column('tertiary'),
  },
  { key: 'until', title: 'Last day', format: (period) => <Until period={period} />, ...column('tertiary') },
  {
    key: 'grantedByName',
    title: 'Granted by',
    format: (period) => <Giver period={period} />,
    ...column('wrap', 'tertiary'),
  },
]
