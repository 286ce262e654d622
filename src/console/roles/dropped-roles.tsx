import type { ReactNode } from 'react'
import { useFormerRolesQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { formatNumber } from '../ui/format.ts'
import { Section } from '../ui/layout.tsx'
import { matches } from '../ui/matches.ts'

/** Roles that have gone from the policy while people still have them. Nothing when there are none. */
export function DroppedRoles({ search }: { search: string }): ReactNode {
  const former = useFormerRolesQuery({ skip: !useCan('view_users') }).data?.formerRoles ?? []
  const held = former.filter((role) => role.memberCount + role.teamCount > 0 && matches(search, role.title))
  if (held.length === 0) return null
  return (
    <Section
      title="Roles that no longer exist"
      description="They were removed on the server and give nothing. If one is put back, its members have it again, unless you revoke it."
    >
      <DataTable
        aria-label="Roles that no longer exist"
        data={held}
        columns={[
          {
            key: 'title',
            title: 'Role',
            format: (role) => (
              <RowLink to={`/${role.memberCount > 0 ? 'users' : 'teams'}?role=${role.id}`}>
                <bdi>{role.title}</bdi>
              </RowLink>
            ),
          },
          {
            key: 'memberCount',
            title: 'Members',
            format: (role) => formatNumber(role.memberCount),
            ...column('number'),
          },
        ]}
      />
    </Section>
  )
}
