import { MapPin, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { useResourceCountQuery, useResourcesQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { formatList } from '../ui/format.ts'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { pathOfResource } from '../ui/resource-paths.ts'
import { keyOfResource, useResourceTypes } from '../ui/resources.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { Empty } from '../ui/states.tsx'
import { NewResource } from './resource-forms.tsx'

export function ResourcesPage(): ReactNode {
  const [adding, setAdding] = useState(false)
  const filters = useFilters()
  const types = useResourceTypes()
  const asked = { search: filters.get('q'), typeIn: filters.all('type') }
  const list = useListPage(
    useResourcesQuery({ variables: { ...asked, ...usePageVariables() } }),
    (data) => data.resources,
  )
  const total = useResourceCountQuery({ variables: asked }).data?.resources?.totalCount
  const plurals = formatList(types.map(({ plural }) => plural.toLowerCase()))

  return (
    <Page
      title="Resources"
      description={types.length > 0 && `The ${plurals} that a role can be limited to.`}
      actions={
        types.length > 0 && (
          <Can needs="manage_roles">
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              New resource
            </Button>
            {adding && <NewResource onClose={() => setAdding(false)} />}
          </Can>
        )
      }
    >
      <FilterRow>
        <SearchBox label="Search resources" placeholder="Search by name or id" />
        {types.length > 1 && (
          <ChoiceFilter
            param="type"
            label="Type"
            options={types.map(({ name, title }) => ({ value: name, label: title }))}
          />
        )}
      </FilterRow>
      <PagedList
        noun="resources"
        list={list}
        total={total}
        rowKey={keyOfResource}
        columns={[
          {
            key: 'title',
            title: 'Name',
            format: (resource) => (
              <RowLink to={pathOfResource(resource)}>
                <bdi title={resource.title}>{resource.title}</bdi>
              </RowLink>
            ),
            ...column('flexible'),
          },
          {
            key: 'type',
            format: ({ type }) => types.find(({ name }) => name === type)?.title ?? type,
            ...column('muted'),
          },
          { key: 'id', title: 'Id', ...column('flexible', 'muted', 'secondary') },
        ]}
        empty={
          <Empty icon={MapPin} title="No resources yet">
            {types.length > 0
              ? `Once your ${plurals} are here, a role can be granted for just one of them. Your application can register them too.`
              : 'Whoever runs your server can declare types of resource, such as regions, in its policy file.'}
          </Empty>
        }
      />
    </Page>
  )
}
