import { ScrollText } from 'lucide-react'
import type { ReactNode } from 'react'
import { useUserHistoryQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { DataTable } from '../ui/data-table.tsx'
import { Section } from '../ui/layout.tsx'
import { useListPage } from '../ui/paged-list.tsx'
import { Empty, Failed } from '../ui/states.tsx'
import { eventColumns } from './events.tsx'

function History({ userId }: { userId: string }): ReactNode {
  const list = useListPage(useUserHistoryQuery({ variables: { userId } }), (data) => data.auditEvents)
  return (
    <Section
      title="History"
      actions={
        <>
          <ButtonLink size="small" to={`/audit?by=${userId}`}>
            What they did
          </ButtonLink>
          {list.pageInfo?.hasNextPage && (
            <ButtonLink size="small" to={`/audit?about=${userId}`}>
              All their history
            </ButtonLink>
          )}
        </>
      }
    >
      <DataTable
        aria-label="Newest events"
        data={list.rows}
        columns={eventColumns}
        loading={list.loading}
        emptyContent={
          list.failure ? (
            <Failed error={list.failure} retry={list.retry} />
          ) : (
            <Empty icon={ScrollText} title="Nothing has happened yet" />
          )
        }
      />
    </Section>
  )
}

/** The newest events about a user, for a viewer who may read the audit log. */
export function UserHistory({ userId }: { userId: string }): ReactNode {
  return (
    <Can needs="view_audit_log">
      <History userId={userId} />
    </Can>
  )
}
