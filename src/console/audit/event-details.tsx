import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { EventRowFragment } from '../generated.ts'
import { useBatchEventsQuery } from '../generated.ts'
import { UndoOffer } from '../grants/index.ts'
import { formatCount, formatNumber } from '../ui/format.ts'
import { Loaded } from '../ui/loaded.tsx'
import { Notice } from '../ui/notice.tsx'
import { Skeleton } from '../ui/skeleton.tsx'
import { Time } from '../ui/time.tsx'
import styles from './events.module.css'
import { Provenance } from './provenance.tsx'
import { Sentence } from './sentence.tsx'

function Batch({ id, size }: { id: string; size: number }): ReactNode {
  const query = useBatchEventsQuery({ variables: { id } })
  return (
    <Loaded query={query} value={query.data?.auditEvents?.edges} skeleton={<Skeleton label="Loading" />}>
      {(edges) => (
        <ul aria-label="Each of them">
          {edges.map(({ node }) => (
            <li key={node.id}>
              <Sentence event={node} />
            </li>
          ))}
          {size > edges.length && (
            <li>
              <Link to={`/audit?batch=${id}`}>See all {formatNumber(size)}</Link>
            </li>
          )}
        </ul>
      )}
    </Loaded>
  )
}

/** Members and teams that the identity provider changed are changed back there. */
function isProviders({ source, roleChange }: EventRowFragment): boolean {
  const ofTeams = roleChange?.kind === 'MEMBERS' || roleChange?.kind === 'TEAM_DELETION'
  return ofTeams && (source === 'DIRECTORY' || source === 'GROUPS_CLAIM')
}

/** Whether an entry of `size` events tells only a part of its change. One about a deletion or a decision tells it all. */
function isPart({ action, roleChange }: EventRowFragment, size: number): boolean {
  return /^(roles\.|member\.|team\.roles_)/.test(action) && (roleChange?.eventCount ?? 0) > size
}

/** What an entry of the log shows once it is opened. With a `batch`, it stands for all of that. */
export function EventDetails({
  event,
  batch,
}: {
  event: EventRowFragment
  batch: EventRowFragment['batch']
}): ReactNode {
  const { roleChange } = event
  const others = batch ? 0 : (event.batch?.size ?? 1) - 1
  return (
    <div className={styles.details}>
      {batch && <Batch id={event.id} size={batch.size} />}
      <p className={styles.note}>
        <Time value={event.at} as="full" />
      </p>
      <Provenance event={batch ? { ...event, phrases: [] } : event} />
      {others > 0 && (
        <p className={styles.note}>
          <Link to={`/audit?batch=${event.id}`}>
            In one change with {formatCount(others, 'other person', 'other people')}
          </Link>
        </p>
      )}
      {!roleChange && ['role.updated', 'role.deleted'].includes(event.action) && (
        <Notice>This was done with an earlier version of Roledesk, so it can't be undone.</Notice>
      )}
      {roleChange && !roleChange.undone && !isProviders(event) && (
        <UndoOffer
          change={{
            ...roleChange,
            summary: (batch ?? event).sentence,
            isPart: isPart(event, batch?.size ?? 1),
          }}
        />
      )}
    </div>
  )
}
