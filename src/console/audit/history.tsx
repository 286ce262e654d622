import type { ReactNode } from 'react'
import type { ResourceInput } from '../generated.ts'
import { type AuditFilter, useNewestEventsQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Card, Section } from '../ui/layout.tsx'
import { useListPage } from '../ui/paged-list.tsx'
import { keyOfResource } from '../ui/resources.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { EmptyLine, Failed } from '../ui/states.tsx'
import { EventList } from './events.tsx'

interface HistoryProps {
  filter: AuditFilter
  /** The link to the rest, for when there is more. */
  all: { to: string; label: string }
  /** Other links. */
  children?: ReactNode
}

function History({ filter, all, children }: HistoryProps): ReactNode {
  const list = useListPage(useNewestEventsQuery({ variables: { filter } }), (data) => data.auditEvents)
  return (
    <Section
      title="History"
      actions={
        <>
          {children}
          {list.pageInfo?.hasNextPage && (
            <ButtonLink size="small" to={all.to}>
              {all.label}
            </ButtonLink>
          )}
        </>
      }
    >
      {list.rows.length > 0 || list.loading || list.failure ? (
        <Card flush>
          <EventList events={list.rows} folded={filter.onePerBatch === true} />
          {list.rows.length === 0 &&
            (list.loading ? <SkeletonRows /> : <Failed error={list.failure} retry={list.retry} />)}
        </Card>
      ) : (
        <EmptyLine>Nothing has happened yet.</EmptyLine>
      )}
    </Section>
  )
}

/** The newest events about a user and edits to their roles, for a viewer who may read the audit log. */
export function UserHistory({ userId }: { userId: string }): ReactNode {
  return (
    <Can needs="view_audit_log">
      <History
        filter={{ subjectId: userId, withRoleEdits: true }}
        all={{ to: `/audit?about=${userId}`, label: 'All their history' }}
      >
        <ButtonLink size="small" to={`/audit?by=${userId}`}>
          What they did
        </ButtonLink>
      </History>
    </Can>
  )
}

/** The newest grants of a role and changes to it, for a viewer who may read the audit log. */
export function RoleHistory({ roleId }: { roleId: string }): ReactNode {
  return (
    <Can needs="view_audit_log">
      <History
        filter={{ roleId, onePerBatch: true }}
        all={{ to: `/audit?role=${roleId}`, label: 'All its history' }}
      />
    </Can>
  )
}

/** The same for a team, its roles and its members. */
export function TeamHistory({ teamId }: { teamId: string }): ReactNode {
  return (
    <Can needs={['view_audit_log', 'view_users']}>
      <History
        filter={{ teamId, onePerBatch: true }}
        all={{ to: `/audit?team=${teamId}`, label: 'All its history' }}
      />
    </Can>
  )
}

/** The same for the grants on a resource. */
export function ResourceHistory({ on }: { on: ResourceInput }): ReactNode {
  return (
    <Can needs={['view_audit_log', 'view_users']}>
      <History
        filter={{ on, onePerBatch: true }}
        all={{ to: `/audit?on=${encodeURIComponent(keyOfResource(on))}`, label: 'All its history' }}
      />
    </Can>
  )
}
