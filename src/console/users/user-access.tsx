import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import type { AccessRowFragment, DescribedGrantFragment } from '../generated.ts'
import { GrantTable } from '../grants/index.ts'
import { PastAccessLink } from '../past-access/index.ts'
import { useCan } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable } from '../ui/data-table.tsx'
import { Row, Section } from '../ui/layout.tsx'
import { TeamLink } from '../ui/links.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { formatPlaced, keyOfGrant, keyOfResource, pathOfHolders } from '../ui/resources.ts'

type Access = AccessRowFragment

/** A user's roles, their teams' included, and when each ends. */
export function UserRoles({
  userId,
  grants,
}: {
  userId: string
  grants: DescribedGrantFragment[] | undefined
}): ReactNode {
  return (
    <Section title="Roles" actions={<PastAccessLink of="person" id={userId} />}>
      <GrantTable
        grants={grants}
        emptyLine="No role. Without one, a person sees only their own account and orders."
      />
    </Section>
  )
}

/** What a user can really do, and which roles and teams each permission comes through. */
export function UserPermissions({ access }: { access: Access[] | undefined }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const columns: ColumnDescription<Access>[] = [
    {
      key: 'permission',
      format: ({ permission, on }) => formatPlaced(titleOf(permission), on),
      ...column('wrap'),
    },
    {
      key: 'grants',
      title: 'Comes through',
      format: ({ grants }) => (
        <Row>
          {grants.length === 0 && <span className="muted">Everybody has it</span>}
          {grants.map((grant) => (
            <span key={keyOfGrant(grant)}>
              <Chip title={grant.role.title}>{grant.role.title}</Chip>
              {grant.team && (
                <span className="muted">
                  {' '}
                  through <TeamLink team={grant.team} />
                </span>
              )}
            </span>
          ))}
        </Row>
      ),
      ...column('wrap'),
    },
  ]
  const whoElse: ColumnDescription<Access> = {
    key: 'holders',
    title: '',
    format: ({ permission, on }) => (
      <Link
        to={pathOfHolders(permission, on)}
        aria-label={`Who else: ${formatPlaced(titleOf(permission), on)}`}
      >
        Who else
      </Link>
    ),
    ...column('number'),
  }
  const shown = useCan('view_users') ? [...columns, whoElse] : columns
  return (
    <Section title="Permissions" description="What they can do, and why.">
      <DataTable
        aria-label="Permissions"
        data={access ?? []}
        loading={!access}
        rowKey={({ permission, on }) => `${permission} ${keyOfResource(on)}`}
        columns={shown}
        emptyLine="No permissions."
      />
    </Section>
  )
}
