import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { type RequestRowFragment, useRequestByIdQuery } from '../generated.ts'
import { Person } from '../ui/avatar.tsx'
import { formatEnd } from '../ui/calendar.ts'
import { Card, Facts } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { Time } from '../ui/time.tsx'
import { useCompany, useReadOnly, useViewer } from '../ui/viewer.ts'
import { Decision } from './decision.tsx'
import { Withdraw } from './own-request.tsx'
import styles from './requests.module.css'
import { STATUSES, StatusChip } from './status.tsx'
import { usePollWhile } from './waiting.ts'
import { nameOfWish } from './wish.ts'

interface RequestProps {
  request: RequestRowFragment
}

function Answer({ request: { status, closedAt, decidedBy, answer, grantedUntil } }: RequestProps): ReactNode {
  const timeZone = useCompany()?.timeZone
  const { label, tone } = STATUSES[status]
  const lasting = grantedUntil ? formatEnd(grantedUntil, timeZone) : 'with no end date'
  return (
    closedAt && (
      <Notice tone={tone}>
        {label}{' '}
        {decidedBy && (
          <>
            by <bdi>{decidedBy.name}</bdi>{' '}
          </>
        )}
        on <Time value={closedAt} />
        {status === 'APPROVED' && `, ${lasting}`}.{' '}
        {answer && (decidedBy ? <q dir="auto">{answer}</q> : answer)}
      </Notice>
    )
  )
}

function Details({ request }: RequestProps): ReactNode {
  const { requester, reason, expiresAt, createdAt, lapsesAt, status } = request
  const timeZone = useCompany()?.timeZone
  return (
    <Card>
      <Facts
        facts={{
          'Asked by': (
            <>
              <Person user={requester} />
              <p className="muted">{[requester.title, requester.email].filter(Boolean).join(' · ')}</p>
            </>
          ),
          Reason: <bdi>{reason}</bdi>,
          'Asked for': `${nameOfWish(request)}, ${expiresAt ? formatEnd(expiresAt, timeZone) : 'with no end date'}`,
          Sent: (
            <>
              <Time value={createdAt} as="dateTime" />
              {status === 'PENDING' && (
                <>
                  . It lapses <Time value={lapsesAt} as="relative" /> if nobody decides it.
                </>
              )}
            </>
          ),
        }}
      />
    </Card>
  )
}

/** One request. Mail links here, so opening it decides nothing. */
export function RequestPage(): ReactNode {
  const { id = '' } = useParams()
  const query = useRequestByIdQuery({ variables: { id } })
  // Until the server answers anew, a note that is being typed must not lose its request.
  const { accessRequest: request } =
    query.data ?? (query.previousData?.accessRequest?.id === id ? query.previousData : {})
  const waits = request?.status === 'PENDING'
  const isOwn = useViewer()?.id === request?.requester.id
  const readOnly = useReadOnly()
  usePollWhile(waits && isOwn, query)
  return (
    <Page
      narrow
      title={request ? `Request for ${nameOfWish(request)}` : query.loading ? undefined : 'Request'}
      badge={request && <StatusChip request={request} />}
      actions={request && waits && isOwn && !readOnly && <Withdraw request={request} />}
      back={{ to: '/requests', label: 'Requests' }}
    >
      <Loaded framed query={query} value={request}>
        {(request) => (
          <>
            <div role="status" className={styles.standing}>
              <Answer request={request} />
              {request.undone && <Notice tone="warning">The approval was undone afterwards.</Notice>}
              {waits && !request.viewerMayDecide && (
                <Notice>It is waiting for someone {isOwn ? 'else ' : ''}who could give this access.</Notice>
              )}
            </div>
            <Details request={request} />
            {waits && request.viewerMayDecide && <Decision key={id} request={request} query={query} />}
          </>
        )}
      </Loaded>
    </Page>
  )
}
