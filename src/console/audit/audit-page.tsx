import { ScrollText } from 'lucide-react'
import type { ReactNode } from 'react'
import { ExportButton } from '../files/index.ts'
import {
  type AuditFilter,
  useAuditActionsQuery,
  useAuditEventCountQuery,
  useAuditEventsQuery,
} from '../generated.ts'
import { DateRangeFilter, useDateRange } from '../ui/date-range-filter.tsx'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { Empty } from '../ui/states.tsx'
import { AccessFilters, useAccessFilter } from './access-filters.tsx'
import { AuditTabs } from './audit-tabs.tsx'
import { eventColumns } from './events.tsx'
import { PersonFilter } from './person-filter.tsx'

export function AuditPage(): ReactNode {
  const filters = useFilters()
  const filter: AuditFilter = {
    actorId: filters.get('by'),
    subjectId: filters.get('about'),
    withRoleEdits: filters.get('about') ? true : undefined,
    ...useAccessFilter(),
    actionIn: filters.all('action'),
    during: useDateRange(),
  }
  const query = useAuditEventsQuery({ variables: { filter, ...usePageVariables() } })
  const count = useAuditEventCountQuery({ variables: { filter } })
  const actions = useAuditActionsQuery({ fetchPolicy: 'cache-first' }).data?.auditActions ?? []
  const list = useListPage(query, (data) => data.auditEvents)

  return (
    <Page
      title="Audit log"
      description="Who changed what, and when. Nobody can edit or delete an event."
      actions={<ExportButton kind="audit" filter={filter} />}
    >
      <AuditTabs />
      <FilterRow>
        <PersonFilter param="by" label="Done by" />
        <PersonFilter param="about" label="About" />
        <ChoiceFilter
          param="action"
          label="Action"
          options={actions.map(({ name, title }) => ({ value: name, label: title }))}
        />
        <AccessFilters />
        <DateRangeFilter label="Dates" />
      </FilterRow>
      <PagedList
        noun="events"
        list={list}
        total={count.data?.auditEvents?.totalCount}
        columns={eventColumns}
        empty={
          <Empty icon={ScrollText} title="Nothing has happened yet">
            Sign-ins, and changes to users and roles, will appear here.
          </Empty>
        }
      />
    </Page>
  )
}
