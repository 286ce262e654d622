import type { ReactNode } from 'react'
import type { PlaceFragment } from '../generated.ts'
import { type PermissionType, useResourceHoldersQuery } from '../generated.ts'
import { Absent } from '../ui/absent.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { formatNames } from '../ui/format.ts'
import { Section } from '../ui/layout.tsx'
import { LongTable } from '../ui/long-table.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { pathOfHolders } from '../ui/resource-paths.ts'
import { useResourceTypes } from '../ui/resources.ts'

function Holders({
  permission,
  resource: { type, id },
}: {
  permission: PermissionType
  resource: PlaceFragment
}): ReactNode {
  const query = useResourceHoldersQuery({
    variables: { filter: { hasPermission: permission, on: { type, id } } },
  })
  const users = query.data?.users
  if (!users) return <Absent query={query} field="users" />
  if (users.totalCount === 0) return <span className="muted">Nobody</span>
  const names = users.edges.map(({ node }) => node.name)
  return formatNames(names, names.length, users.totalCount)
}

/** Each permission that is on this type of resource, with the people who have it here. */
export function WhoMayDoWhat({ resource }: { resource: PlaceFragment }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const permissions = useResourceTypes().find(({ name }) => name === resource.type)?.permissions ?? []
  return (
    <Section title="Who may do what" description="Through a role granted here, or one for the whole company.">
      <LongTable
        boxed
        rowKey={({ id }) => id}
        label="Who may do what"
        data={permissions.map((id) => ({ id }))}
        emptyLine="No permission is on this type of resource."
        columns={[
          {
            key: 'id',
            title: 'Permission',
            format: ({ id }) => <RowLink to={pathOfHolders(id, resource)}>{titleOf(id)}</RowLink>,
            ...column('wrap'),
          },
          {
            key: 'people',
            title: 'People',
            format: ({ id }) => <Holders permission={id} resource={resource} />,
            ...column('wrap'),
          },
        ]}
      />
    </Section>
  )
}
