import type { ReactNode } from 'react'
import { type RoleListQuery, useRoleListQuery } from '../generated.ts'
import { Absent } from '../ui/absent.tsx'
import { Brief } from '../ui/brief.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { formatNumber } from '../ui/format.ts'
import { type LongColumn, LongTable } from '../ui/long-table.tsx'
import { matches } from '../ui/matches.ts'
import { NoMatches } from '../ui/no-matches.tsx'
import { SearchBox } from '../ui/search-box.tsx'
import { Failed } from '../ui/states.tsx'
import { DroppedRoles } from './dropped-roles.tsx'
import { OriginChip } from './origin.tsx'
import { RolesFrame } from './roles-frame.tsx'

type Role = NonNullable<RoleListQuery['roles']>[number]

export function RolesPage(): ReactNode {
  const query = useRoleListQuery()
  const roles = query.data?.roles
  const search = useFilters().get('q') ?? ''

  const columns: LongColumn<Role>[] = [
    {
      key: 'title',
      title: 'Role',
      format: (role) => (
        <RowLink to={`/roles/${role.id}`}>
          <bdi>{role.title}</bdi>
        </RowLink>
      ),
    },
    {
      key: 'description',
      title: 'Description',
      format: (role) => <Brief text={role.description} />,
      ...column('muted', 'wrap', 'secondary'),
    },
    { key: 'origin', title: 'Kind', format: (role) => <OriginChip role={role} /> },
    {
      key: 'permissions',
      title: 'Permissions',
      format: (role) => formatNumber(role.permissions.length),
      ...column('number', 'secondary'),
    },
    {
      key: 'memberCount',
      title: 'Members',
      format: ({ memberCount, limitedMemberCount }) =>
        memberCount === null ? (
          <Absent query={query} field="memberCount" />
        ) : (
          formatNumber(memberCount + (limitedMemberCount ?? 0))
        ),
      ...column('number'),
    },
  ]

  return (
    <RolesFrame>
      <FilterRow>
        <SearchBox label="Search roles" />
      </FilterRow>
      <LongTable
        rowKey={({ id }) => id}
        label="Roles"
        data={roles?.filter((role) => matches(search, role.title, role.description)) ?? []}
        columns={columns}
        loading={query.loading && !roles}
        emptyContent={
          roles ? <NoMatches noun="roles" /> : <Failed error={query.error} retry={() => query.refetch()} />
        }
      />
      <DroppedRoles search={search} />
    </RolesFrame>
  )
}
