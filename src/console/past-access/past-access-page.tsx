import { History } from 'lucide-react'
import type { ReactNode } from 'react'
import { everybodysPermissions } from '../../policy/index.ts'
import { AccessFilters, AuditTabs, useAccessFilter } from '../audit/index.ts'
import { type AccessHistoryFilter, useAccessHistoryCountQuery, useAccessHistoryQuery } from '../generated.ts'
import { dayOf, endOfDay } from '../ui/calendar.ts'
import { DateRangeFilter, useDateRange } from '../ui/date-range-filter.tsx'
import { ExportButton } from '../ui/export-button.tsx'
import { FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Card } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { PersonFilter } from '../ui/person-filter.tsx'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useCompany, useViewer } from '../ui/viewer.ts'
import { periodColumns } from './period-columns.tsx'
import { startOfDay } from './start-of-day.ts'

const THE_BEGINNING = new Date(0).toISOString()

/** The question in the URL. With no dates it is about all time until today. */
function useHistoryFilter(): AccessHistoryFilter {
  const timeZone = useCompany()?.timeZone
  const days = useDateRange()
  return {
    ...useAccessFilter(),
    userId: useFilters().get('person'),
    from: days ? startOfDay(days.from, timeZone) : THE_BEGINNING,
    to: endOfDay(days?.to ?? dayOf(Date.now(), timeZone), timeZone),
  }
}

function Periods({ filter }: { filter: AccessHistoryFilter }): ReactNode {
  const query = useAccessHistoryQuery({ variables: { filter, ...usePageVariables() } })
  const count = useAccessHistoryCountQuery({ variables: { filter } })
  const list = useListPage(query, (data) => data.accessHistory)
  const sureFrom = (query.data ?? query.previousData)?.accessHistorySureFrom
  const doubtful = sureFrom && (filter.from < sureFrom || list.rows.some((period) => period.assumed))
  return (
    <>
      {doubtful && (
        <Notice>
          This history is sure from <Time value={sureFrom} as="dateTime" />. Before that, Roledesk recorded
          who had each role, but not what the roles set on the server gave. Rows marked “Assumed” take it that
          they gave the same as on that day.
        </Notice>
      )}
      {everybodysPermissions.some((permission) => permission === filter.permission) && (
        <Notice>Everybody has this permission. Only those who also had it through a role are listed.</Notice>
      )}
      <PagedList
        noun="periods of access"
        list={list}
        total={count.data?.accessHistory?.totalCount}
        columns={periodColumns}
        noMatches={
          <Empty icon={History} title="Nobody had this access">
            Try other dates, or fewer filters.
          </Empty>
        }
      />
    </>
  )
}

export function PastAccessPage(): ReactNode {
  const filter = useHistoryFilter()
  const asked = useFilters().active
  // The company's time zone comes with the viewer, and the question depends on it.
  const ready = Boolean(useViewer())
  return (
    <Page
      title="Past access"
      description="Who could do what and when, and who gave it to them."
      actions={asked && <ExportButton kind="access" filter={filter} />}
    >
      <AuditTabs />
      <FilterRow>
        <AccessFilters />
        <PersonFilter param="person" label="Person" />
        <DateRangeFilter label="Dates" />
      </FilterRow>
      {asked ? (
        ready && <Periods filter={filter} />
      ) : (
        <Card>
          <Empty icon={History} title="Choose a permission, a role or a person">
            Then narrow it to a day or a period. Dates alone show the whole company.
          </Empty>
        </Card>
      )}
    </Page>
  )
}
