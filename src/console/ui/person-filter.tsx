import type { ReactNode } from 'react'
import { useFilteredPersonQuery } from '../generated.ts'
import { useFilters } from './filters.ts'
import { SearchFilter } from './search-filters.tsx'

/** Filters by one person. */
export function PersonFilter({ param, label }: { param: string; label: string }): ReactNode {
  const id = useFilters().get(param)
  const person = useFilteredPersonQuery({ variables: { id: id ?? '' }, skip: !id }).data?.user
  return (
    <SearchFilter
      param={param}
      label={label}
      name={person?.name ?? 'one person'}
      none="Anyone"
      kind="person"
    />
  )
}
