import type { ReactNode } from 'react'
import { useFilteredResourceQuery } from '../generated.ts'
import { useFilters } from './filters.ts'
import { resourceOfKey, useResourceTypes } from './resources.ts'
import { SearchFilter } from './search-filters.tsx'

/** Filters by the URL's `on`. Nothing in a company that has no resources. */
export function ResourceFilter({ none }: { none: string }): ReactNode {
  const on = resourceOfKey(useFilters().get('on'))
  const resource = useFilteredResourceQuery({ variables: on ?? { type: '', id: '' }, skip: !on }).data
    ?.resource
  const [only, ...others] = useResourceTypes().filter(({ inUse }) => inUse)
  if (!only && !on) return null
  const label = only && others.length === 0 ? only.title : 'Resource'
  return (
    <SearchFilter
      param="on"
      label={label}
      name={resource?.title ?? on?.id ?? ''}
      none={none}
      kind="resource"
    />
  )
}
