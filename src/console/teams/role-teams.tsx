import type { ReactNode } from 'react'
import { useTeamsQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { DataTable } from '../ui/data-table.tsx'
import { formatNumber } from '../ui/format.ts'
import { Section } from '../ui/layout.tsx'
import { useListPage } from '../ui/paged-list.tsx'
import { teamColumns } from './team-columns.tsx'

const SHOWN = 10

/** The teams that have a role. Nothing when there are none. */
export function RoleTeams({ roleId }: { roleId: string }): ReactNode {
  const query = useTeamsQuery({ variables: { withRole: roleId, first: SHOWN }, skip: !useCan('view_users') })
  const { rows } = useListPage(query, (data) => data.teams)
  const total = query.data?.teams?.totalCount ?? 0
  if (rows.length === 0) return null
  return (
    <Section
      title="Teams"
      description="Their members have this role, and are listed above."
      actions={
        total > SHOWN && (
          <ButtonLink size="small" to={`/teams?role=${roleId}`}>
            See all {formatNumber(total)}
          </ButtonLink>
        )
      }
    >
      <DataTable aria-label="Teams" data={rows} columns={teamColumns(query)} />
    </Section>
  )
}
