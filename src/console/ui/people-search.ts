import { UserRound } from 'lucide-react'
import type { UserFilter } from '../generated.ts'
import { usePeopleFoundQuery } from '../generated.ts'
import type { QueryState } from './loaded.tsx'
import type { Option } from './option.tsx'

/** The first few people who match, as the options of a SearchList. An option's value is the user's id. */
export function usePeopleSearch(
  filter: UserFilter,
  { first = 8, skip = false } = {},
): { query: QueryState; options: Option[] } {
  const query = usePeopleFoundQuery({ variables: { filter, first }, skip })
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const options = ((!skip && data?.users?.edges) || []).map(({ node }) => ({
    value: node.id,
    label: node.name,
    detail: node.status === 'DEACTIVATED' ? `${node.email} · Deactivated` : node.email,
    icon: UserRound,
  }))
  return { query, options }
}
