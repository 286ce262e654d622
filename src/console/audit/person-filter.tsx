import type { ReactNode } from 'react'
import { useFilteredPersonQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { AppliedFilter, FilterButton } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Popover } from '../ui/popover.tsx'
import { PersonChoice } from './person-choice.tsx'

/** Filters by one person, found by searching. Someone who may not see users can only remove it. */
export function PersonFilter({ param, label }: { param: string; label: string }): ReactNode {
  const filters = useFilters()
  const id = filters.get(param)
  const person = useFilteredPersonQuery({ variables: { id: id ?? '' }, skip: !id }).data?.user
  const name = id && (person?.name ?? 'one person')
  if (!useCan('view_users')) return <AppliedFilter param={param}>{`${label}: ${name}`}</AppliedFilter>
  return (
    <Popover label={label} trigger={(props) => <FilterButton {...props} label={label} value={name} />}>
      {(close) => (
        <PersonChoice
          chosen={id}
          onChoose={(chosen) => {
            filters.set({ [param]: chosen })
            close()
          }}
        />
      )}
    </Popover>
  )
}
