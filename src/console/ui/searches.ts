import { MapPin, UserRound, UsersRound } from 'lucide-react'
import type { UserFilter } from '../generated.ts'
import { usePeopleFoundQuery, useResourcesFoundQuery, useTeamsFoundQuery } from '../generated.ts'
import type { QueryState } from './loaded.tsx'
import type { Option } from './option.tsx'
import { keyOfResource, useResourceTypes } from './resources.ts'

/** What a SearchList shows. */
export interface Search {
  query: QueryState
  options: Option[]
  /** What to say if more were found than these. */
  more: string | false
}

function moreOf(found: { pageInfo: { hasNextPage: boolean } } | null | undefined): Search['more'] {
  return Boolean(found?.pageInfo.hasNextPage) && 'There are more. Type to find them.'
}

/** The first few people who match, as the options of a SearchList. An option's value is the user's id. */
export function usePeopleSearch(filter: UserFilter, { first = 8, skip = false } = {}): Search {
  const query = usePeopleFoundQuery({ variables: { filter, first }, skip })
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const options = ((!skip && data?.users?.edges) || []).map(({ node }) => ({
    value: node.id,
    label: node.name,
    detail: node.status === 'DEACTIVATED' ? `${node.email} · Deactivated` : node.email,
    icon: UserRound,
  }))
  return { query, options, more: moreOf(data?.users) }
}

/** The same for teams. */
export function useTeamSearch(search: string, { first = 8, skip = false, joinable = false } = {}): Search {
  const query = useTeamsFoundQuery({
    variables: { search, first, managed: joinable ? false : undefined },
    skip,
  })
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const options = ((!skip && data?.teams?.edges) || []).map(({ node }) => ({
    value: node.id,
    label: node.name,
    detail: node.description,
    icon: UsersRound,
  }))
  return { query, options, more: moreOf(data?.teams) }
}

/** The same for resources. An option's value is the resource's key. */
export function useResourceSearch(
  search: string,
  { typeIn, first = 8, skip = false }: { typeIn?: string[] | undefined; first?: number; skip?: boolean } = {},
): Search {
  const types = useResourceTypes()
  const query = useResourcesFoundQuery({ variables: { search, typeIn, first }, skip })
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const options = ((!skip && data?.resources?.edges) || []).map(({ node }) => ({
    value: keyOfResource(node),
    label: node.title,
    detail: `${types.find(({ name }) => name === node.type)?.title ?? node.type} · ${node.id}`,
    icon: MapPin,
  }))
  return { query, options, more: moreOf(data?.resources) }
}
