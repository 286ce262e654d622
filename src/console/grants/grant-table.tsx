import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import type { DescribedGrantFragment } from '../generated.ts'
import { Beneath } from '../ui/beneath.tsx'
import { Brief } from '../ui/brief.tsx'
import { formatInstant, formatLast } from '../ui/calendar.ts'
import { useCan } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { ResourceLink, TeamLink } from '../ui/links.tsx'
import { keyOfGrant } from '../ui/resources.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useCompany } from '../ui/viewer.ts'

/** The last day of a grant or a membership, if it has one. */
export function GrantEnd({ expiresAt }: { expiresAt: string | null }): ReactNode {
  const timeZone = useCompany()?.timeZone
  if (!expiresAt) return <span className="muted">No end date</span>
  return (
    <Chip wraps tone="warning" icon={Clock} title={`Ends ${formatInstant(expiresAt, 'full', timeZone)}`}>
      {formatLast(expiresAt, timeZone)}
    </Chip>
  )
}

type Column = ColumnDescription<DescribedGrantFragment>

/** A user's or a team's roles. It says where each holds, and how it comes, only if that differs among them. */
export function GrantTable({
  grants,
  emptyLine,
}: {
  grants: readonly DescribedGrantFragment[] | undefined
  emptyLine: string
}): ReactNode {
  const linked = useCan('view_users')
  const where: Column = {
    key: 'on',
    title: 'Where',
    format: ({ on }) => (on ? <ResourceLink resource={on} /> : <span className="muted">Whole company</span>),
    ...column('flexible', 'secondary'),
  }
  const through: Column = {
    key: 'team',
    title: 'Comes through',
    format: ({ team }) => (team ? <TeamLink team={team} /> : <span className="muted">Their own</span>),
    ...column('flexible', 'secondary'),
  }
  const description: Column = {
    key: 'description',
    format: ({ role }) => <Brief text={role.description} />,
    ...column('wrap', 'muted', 'secondary'),
  }
  const further = [
    ...(grants?.some(({ on }) => on) ? [where] : []),
    ...(grants?.some(({ team }) => team) ? [through] : []),
  ]
  const columns: Column[] = [
    {
      key: 'role',
      format: ({ role, on, team }) => (
        <>
          {linked ? <RowLink to={`/roles/${role.id}`}>{role.title}</RowLink> : role.title}
          <Beneath
            text={[on && `on ${on.title}`, team && `through ${team.name}`].filter(Boolean).join(', ')}
          />
        </>
      ),
    },
    ...(further.length > 0 ? further : [description]),
    { key: 'expiresAt', title: 'Last day', format: ({ expiresAt }) => <GrantEnd expiresAt={expiresAt} /> },
  ]
  return (
    <DataTable
      aria-label="Roles"
      data={grants ?? []}
      loading={!grants}
      loadingContent={<SkeletonRows rows={1} />}
      rowKey={keyOfGrant}
      columns={columns}
      emptyLine={emptyLine}
    />
  )
}
