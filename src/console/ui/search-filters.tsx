import type { ReactNode } from 'react'
import { useFilteredTeamQuery } from '../generated.ts'
import { useCan } from './can.tsx'
import { AppliedFilter, FilterButton } from './filter-row.tsx'
import { useFilters } from './filters.ts'
import { lazyCode } from './lazy-code.ts'
import { LazyPopup } from './lazy-popup.tsx'
import { useTeamsInUse } from './teams.ts'

const popup = lazyCode(async () => (await import('./search-filter-popup.tsx')).SearchFilterPopup)

export interface SearchFilterProps {
  param: string
  label: string
  /** What the chosen one is called. */
  name: string
  none: string
  kind: 'person' | 'team' | 'resource'
}

/** Filters by one of very many, found by searching. Someone who may not see users can only remove it. */
export function SearchFilter(props: SearchFilterProps): ReactNode {
  const { param, label, name } = props
  const chosen = useFilters().get(param)
  if (!useCan('view_users')) return <AppliedFilter param={param}>{`${label}: ${name}`}</AppliedFilter>
  return (
    <LazyPopup<SearchFilterProps>
      code={popup}
      kind="dialog"
      trigger={(button) => <FilterButton {...button} label={label} value={chosen && name} />}
      props={props}
    />
  )
}

/** Filters by the URL's `team`. Nothing in a company that has none. */
export function TeamFilter(): ReactNode {
  const id = useFilters().get('team')
  const team = useFilteredTeamQuery({ variables: { id: id ?? '' }, skip: !id }).data?.team
  if (!(useTeamsInUse() || id)) return null
  return (
    <SearchFilter param="team" label="Team" name={team?.name ?? 'one team'} none="Any team" kind="team" />
  )
}
