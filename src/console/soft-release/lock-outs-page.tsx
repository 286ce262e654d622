import { CircleCheck, SearchX } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useParams } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import { type LockOutRowFragment, type PermissionType, useLockOutsQuery } from '../generated.ts'
import { RoleEditor } from '../grants/index.ts'
import { Person } from '../ui/avatar.tsx'
import { Button } from '../ui/button.tsx'
import { formatDay } from '../ui/calendar.ts'
import { useCanChangeAccess } from '../ui/can.tsx'
import { column } from '../ui/data-table.tsx'
import { formatNames, formatNumber } from '../ui/format.ts'
import { Card, Row } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { DaysLeft } from './days-left.tsx'

const back = { to: '/soft-release', label: 'Upcoming limits' }

const columns: ColumnDescription<LockOutRowFragment>[] = [
  {
    key: 'user',
    title: 'Person',
    format: ({ user, resources }) => (
      <Row>
        <Person user={user} />
        {resources.length > 0 && (
          <span className="muted">on {formatNames(resources.map(({ title }) => title))}</span>
        )}
      </Row>
    ),
    ...column('wrap'),
  },
  {
    key: 'firstAt',
    title: 'First',
    format: (row) => <Time value={row.firstAt} />,
    ...column('muted', 'secondary'),
  },
  {
    key: 'lastAt',
    title: 'Latest',
    format: (row) => <Time value={row.lastAt} as="relative" />,
    ...column('muted', 'secondary'),
  },
  { key: 'denialCount', title: 'Times', format: (row) => formatNumber(row.denialCount), ...column('number') },
]

function outlook({ daysLeft, enforcedOn }: { daysLeft: number; enforcedOn: string }): string {
  return daysLeft > 0
    ? `Whoever uses it without the permission will be locked out on ${formatDay(enforcedOn)}.`
    : `Whoever used it without the permission has been locked out since ${formatDay(enforcedOn)}.`
}

const MOST_ROLES_NAMED = 30

export function LockOutsPage(): ReactNode {
  // The server refuses a name that is not a permission.
  const permission = useParams().permission as PermissionType
  const query = useLockOutsQuery({ variables: { permission, ...usePageVariables() } })
  const list = useListPage(query, (data) => data.softReleases?.[0]?.lockOuts)
  const data = query.data ?? query.previousData
  const release = data?.softReleases?.[0]
  const giving = data?.roles?.filter((role) => role.permissions.includes(permission)) ?? []
  const { titleOf, permissions } = usePermissionCatalog()
  const mayGrant = useCanChangeAccess()
  const [editing, setEditing] = useState<LockOutRowFragment['user']>()

  const isUnknown = permissions.length > 0 && !permissions.some(({ name }) => name === permission)
  if (isUnknown || data?.softReleases?.length === 0) {
    return (
      <Page title="Not found" back={back}>
        <Card>
          <Empty icon={SearchX} title="No limit is planned for that permission" />
        </Card>
      </Page>
    )
  }
  const grant: ColumnDescription<LockOutRowFragment> = {
    key: 'grant',
    title: <span className="visually-hidden">Grant a role</span>,
    format: ({ user }) => (
      <Button size="small" aria-label={`Grant a role to ${user.name}`} onClick={() => setEditing(user)}>
        Grant a role
      </Button>
    ),
    ...column('number'),
  }
  const rolesThatHelp = giving.length > 0 && (
    <Notice>
      Roles that give “{titleOf(permission)}”:{' '}
      {formatNames(
        giving.map(({ title }) => `“${title}”`),
        MOST_ROLES_NAMED,
      )}
      .
    </Notice>
  )
  return (
    <Page
      title={titleOf(permission)}
      badge={release && <DaysLeft days={release.daysLeft} />}
      description={release && outlook(release)}
      back={back}
    >
      {rolesThatHelp}
      <PagedList
        noun="people"
        list={list}
        total={release?.userCount}
        rowKey={({ user }) => user.id}
        columns={mayGrant ? [...columns, grant] : columns}
        empty={
          <Empty icon={CircleCheck} title="Nobody is affected so far">
            No application has reported anyone who still lacks this permission.
          </Empty>
        }
      />
      {editing && mayGrant && (
        <RoleEditor user={editing} note={rolesThatHelp} onClose={() => setEditing(undefined)} />
      )}
    </Page>
  )
}
