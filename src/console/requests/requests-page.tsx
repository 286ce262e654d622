import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import type { ColumnDescription } from '../../table/index.ts'
import { type RequestRowFragment, RequestStatus, type RequestView, useRequestsQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { useCan, useCanChangeAccess } from '../ui/can.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { Empty } from '../ui/states.tsx'
import { Tabs } from '../ui/tabs.tsx'
import { useOwnedTeamIds } from '../ui/teams.ts'
import { Time } from '../ui/time.tsx'
import { useReadOnly } from '../ui/viewer.ts'
import styles from './requests.module.css'
import { STATUSES, StatusChip } from './status.tsx'
import { usePollWhile } from './waiting.ts'
import { nameOfWish, titleOfWish } from './wish.ts'

function columnsOf(view: RequestView | undefined): ColumnDescription<RequestRowFragment>[] {
  return [
    {
      key: 'id',
      title: 'Request',
      format: (request) => (
        <RowLink to={`/requests/${request.id}`}>
          {view === 'MINE' ? (
            <bdi>{titleOfWish(request)}</bdi>
          ) : (
            <>
              <bdi>{request.requester.name}</bdi>{' '}
              <span className={styles.wish}>for {nameOfWish(request)}</span>
            </>
          )}
        </RowLink>
      ),
      ...column('wrap'),
    },
    {
      key: 'reason',
      format: ({ reason }) => <bdi>{reason}</bdi>,
      ...column('flexible', 'muted', 'secondary'),
    },
    {
      key: 'createdAt',
      title: 'Asked',
      format: ({ createdAt }) => <Time value={createdAt} as="relative" />,
      ...column('muted', 'secondary'),
    },
    { key: 'status', format: (request) => <StatusChip request={request} /> },
  ]
}

const NONE: Record<RequestView, [title: string, advice: string]> = {
  TO_DECIDE: [
    'No request is waiting for you',
    'When someone asks for what you could give, it appears here and on Home.',
  ],
  MINE: ['You have not asked for anything', 'Choose “Ask for access” to see what you can ask for.'],
  ALL: [
    'Nobody has asked for anything',
    "To let people ask, tick “Can be asked for” on a role's or a team's page.",
  ],
}

const statusOptions = Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }))

/** Whether requests can come to the viewer. Undefined until known. */
function useDecides(): boolean | undefined {
  const { permissionCheckLoading } = usePermissions(['view_users', 'update_company_user_permissions'])
  const [changesAccess, owned] = [useCanChangeAccess(), useOwnedTeamIds()]
  return changesAccess || (permissionCheckLoading || !owned ? undefined : owned.length > 0)
}

function Requests({ view }: { view: RequestView | undefined }): ReactNode {
  const statusIn = useFilters().among('status', RequestStatus)
  const query = useRequestsQuery({
    variables: { view: view ?? 'MINE', statusIn, ...usePageVariables() },
    skip: !view,
  })
  const list = useListPage(query, (data) => data.accessRequests)
  usePollWhile(view === 'MINE' && list.rows.some(({ status }) => status === 'PENDING'), query)
  const decides = useDecides()
  const seesAll = [useCanChangeAccess(), useCan('view_users', 'view_audit_log')].includes(true)
  const tabs = [
    ...(decides ? [{ to: '/requests', label: 'Waiting for you' }] : []),
    { to: decides ? '/requests/mine' : '/requests', label: 'Yours' },
    ...(seesAll ? [{ to: '/requests/all', label: 'All' }] : []),
  ]
  const [title, advice] = NONE[view ?? 'MINE']
  const asking = !useReadOnly() && (
    <ButtonLink to="/requests/new" variant="primary" icon={Plus}>
      Ask for access
    </ButtonLink>
  )
  return (
    <Page
      title="Requests"
      description="Ask for a role or a place in a team, and a colleague decides."
      actions={asking}
    >
      {tabs.length > 1 && <Tabs label="Views of requests" tabs={tabs} />}
      {view === 'ALL' && (
        <FilterRow>
          <ChoiceFilter param="status" label="Status" options={statusOptions} />
        </FilterRow>
      )}
      <PagedList
        noun="requests"
        list={view ? list : { ...list, loading: true }}
        total={query.data?.accessRequests?.totalCount}
        columns={columnsOf(view)}
        empty={<Empty title={title}>{advice}</Empty>}
      />
    </Page>
  )
}

/** Opens on what waits for the viewer, or on their own if nothing can. */
export function RequestsPage(): ReactNode {
  const decides = useDecides()
  return <Requests view={decides === undefined ? undefined : decides ? 'TO_DECIDE' : 'MINE'} />
}

export function OwnRequestsPage(): ReactNode {
  return <Requests view="MINE" />
}

export function AllRequestsPage(): ReactNode {
  return <Requests view="ALL" />
}
