import type { ColumnDescription } from '../../table/index.ts'
import type { TeamRowFragment } from '../generated.ts'
import { column, RowLink } from '../ui/data-table.tsx'
import { formatNumber } from '../ui/format.ts'
import { RoleChips } from '../ui/role-chips.tsx'

export const teamColumns: ColumnDescription<TeamRowFragment>[] = [
  {
    key: 'name',
    title: 'Team',
    format: ({ id, name }) => (
      <RowLink to={`/teams/${id}`}>
        <bdi title={name}>{name}</bdi>
      </RowLink>
    ),
    ...column('flexible'),
  },
  { key: 'description', ...column('muted', 'wrap', 'tertiary') },
  {
    key: 'grants',
    title: 'Roles',
    format: ({ grants }) => <RoleChips grants={grants ?? []} />,
    ...column('flexible'),
  },
  {
    key: 'memberCount',
    title: 'Members',
    format: ({ memberCount }) => memberCount !== null && formatNumber(memberCount),
    ...column('number'),
  },
]
