import { Hourglass } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSoftReleasesQuery } from '../generated.ts'
import { formatDay } from '../ui/calendar.ts'
import { useCan } from '../ui/can.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { formatNumber } from '../ui/format.ts'
import { Page } from '../ui/page.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Empty, Failed } from '../ui/states.tsx'
import { DaysLeft } from './days-left.tsx'

export function ReleasesPage(): ReactNode {
  const query = useSoftReleasesQuery()
  const releases = query.data?.softReleases
  const { titleOf } = usePermissionCatalog()
  const seesUsers = useCan('view_users')
  return (
    <Page
      title="Upcoming limits"
      description="Things that anyone can do today, and that will soon need a permission. See who would be shut out, and give it to them in time."
    >
      <DataTable
        aria-label="Upcoming limits"
        data={releases ?? []}
        rowKey={({ permission }) => permission}
        loading={query.loading && !releases}
        columns={[
          {
            key: 'permission',
            format: ({ permission }) =>
              seesUsers ? (
                <RowLink to={`/soft-release/${permission}`}>{titleOf(permission)}</RowLink>
              ) : (
                titleOf(permission)
              ),
            ...column('wrap'),
          },
          { key: 'daysLeft', title: 'Status', format: ({ daysLeft }) => <DaysLeft days={daysLeft} /> },
          {
            key: 'enforcedOn',
            title: 'Enforced from',
            format: ({ enforcedOn }) => formatDay(enforcedOn),
            ...column('muted', 'secondary'),
          },
          {
            key: 'userCount',
            title: 'People',
            format: ({ userCount }) => formatNumber(userCount),
            ...column('number'),
          },
          {
            key: 'denialCount',
            title: 'Times let through',
            format: ({ denialCount }) => formatNumber(denialCount),
            ...column('number', 'secondary'),
          },
        ]}
        emptyContent={
          releases ? (
            <Empty icon={Hourglass} title="No new limit is planned">
              One appears here when your developers announce the date from which a permission will be needed.
              They call this a soft release.
            </Empty>
          ) : (
            <Failed error={query.error} retry={() => query.refetch()} />
          )
        }
      />
    </Page>
  )
}
