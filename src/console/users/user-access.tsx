import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import type { UserAccessFragment } from '../generated.ts'
import { PastAccessLink } from '../past-access/index.ts'
import { formatInstant, formatLast } from '../ui/calendar.ts'
import { useCan } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { Row, Section } from '../ui/layout.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useCompany } from '../ui/viewer.ts'

type Grant = UserAccessFragment['grants'][number]
type Access = UserAccessFragment['access'][number]

/** A grant's last day, if it has one. */
export function GrantEnd({ expiresAt }: Pick<Grant, 'expiresAt'>): ReactNode {
  const timeZone = useCompany()?.timeZone
  if (!expiresAt) return <span className="muted">No end date</span>
  return (
    <Chip tone="warning" icon={Clock} title={`Ends ${formatInstant(expiresAt, 'full', timeZone)}`}>
      {formatLast(expiresAt, timeZone)}
    </Chip>
  )
}

/** A user's roles, and when each ends. */
export function UserRoles({ userId, grants }: { userId: string; grants: Grant[] | undefined }): ReactNode {
  const linked = useCan('view_users')
  const columns: ColumnDescription<Grant>[] = [
    {
      key: 'role',
      format: ({ role }) => (linked ? <RowLink to={`/roles/${role.id}`}>{role.title}</RowLink> : role.title),
    },
    { key: 'description', format: ({ role }) => role.description, ...column('wrap', 'muted', 'secondary') },
    {
      key: 'expiresAt',
      title: 'Last day',
      format: ({ expiresAt }) => <GrantEnd expiresAt={expiresAt} />,
    },
  ]
  return (
    <Section title="Roles" actions={<PastAccessLink of="person" id={userId} />}>
      <DataTable
        aria-label="Roles"
        data={grants ?? []}
        loading={!grants}
        loadingContent={<SkeletonRows rows={1} />}
        rowKey={(grant) => grant.role.id}
        columns={columns}
        emptyLine="No role. Without one, a person sees only their own account and orders."
      />
    </Section>
  )
}

/** What a user can really do, and which roles each permission comes through. */
export function UserPermissions({ access }: { access: Access[] | undefined }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const columns: ColumnDescription<Access>[] = [
    { key: 'permission', format: ({ permission }) => titleOf(permission), ...column('wrap') },
    {
      key: 'through',
      title: 'Comes through',
      format: ({ through }) => (
        <Row>
          {through.length === 0 && <span className="muted">Everybody has it</span>}
          {through.map((role) => (
            <Chip key={role.id} title={role.title}>
              {role.title}
            </Chip>
          ))}
        </Row>
      ),
      ...column('wrap'),
    },
  ]
  const whoElse: ColumnDescription<Access> = {
    key: 'holders',
    title: '',
    format: ({ permission }) => (
      <Link to={`/users?permission=${permission}`} aria-label={`Who else: ${titleOf(permission)}`}>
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
        rowKey={(row) => row.permission}
        columns={shown}
        emptyLine="No permissions."
      />
    </Section>
  )
}
