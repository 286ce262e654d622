import type { ComponentProps, ReactNode } from 'react'
import { useState } from 'react'
import type { Option } from './option.tsx'
import { SearchList } from './search-list.tsx'
import type { Search } from './searches.ts'
import { usePeopleSearch, useResourceSearch, useTeamSearch } from './searches.ts'

/** What each of these searching lists takes. */
export interface ChoiceProps {
  /** The values that get a tick. */
  chosen?: readonly string[]
  onChoose: (option: Option) => void
  /** Stands first until something is typed: "Anyone". */
  none?: string
  first?: number
}

function listProps(
  { query, options, more }: Search,
  search: string,
  { none, chosen, onChoose }: ChoiceProps,
): Pick<
  ComponentProps<typeof SearchList<Option>>,
  'search' | 'more' | 'options' | 'queries' | 'chosen' | 'onChoose'
> {
  return {
    search,
    options: none && !search ? [{ value: '', label: none }, ...options] : options,
    more,
    queries: [query],
    chosen,
    onChoose,
  }
}

/** Finds a person among any number. */
export function PersonChoice(props: ChoiceProps): ReactNode {
  const [search, setSearch] = useState('')
  const found = usePeopleSearch({ search }, props)
  return (
    <SearchList
      label="Find a person"
      nothing="Nobody matches"
      onSearch={setSearch}
      {...listProps(found, search, props)}
    />
  )
}

interface TeamChoiceProps extends ChoiceProps {
  except?: string | undefined
  /** Only those whose members are chosen here. */
  joinable?: boolean
}

/** Finds a team among any number. */
export function TeamChoice({ except, ...props }: TeamChoiceProps): ReactNode {
  const [search, setSearch] = useState('')
  const { options, ...rest } = useTeamSearch(search, props)
  const found = { ...rest, options: options.filter(({ value }) => value !== except) }
  return (
    <SearchList
      label="Find a team"
      nothing={props.joinable ? 'No team matches. Managed teams are left out.' : 'No team matches'}
      onSearch={setSearch}
      {...listProps(found, search, props)}
    />
  )
}

/** Finds a resource among any number. */
export function ResourceChoice(props: ChoiceProps & { typeIn?: string[] | undefined }): ReactNode {
  const [search, setSearch] = useState('')
  const found = useResourceSearch(search, props)
  return (
    <SearchList
      label="Find by name or id"
      nothing="Nothing matches"
      onSearch={setSearch}
      {...listProps(found, search, props)}
    />
  )
}
