import type { ReactNode } from 'react'
import { useState } from 'react'
import type { UserFilter } from '../generated.ts'
import { Chosen, toggled } from '../ui/chosen.tsx'
import type { Option } from '../ui/option.tsx'
import { SearchList } from '../ui/search-list.tsx'
import { usePeopleSearch } from '../ui/searches.ts'

const SHOWN = 5

/** Chooses any number of people who are not deactivated, by searching. */
export function PeoplePicker({
  value,
  onChange,
  already,
}: {
  value: readonly Option[]
  onChange: (people: Option[]) => void
  /** Who has what is being added already, and the words that mark them. */
  already?: { filter: UserFilter; mark: string }
}): ReactNode {
  const [search, setSearch] = useState('')
  const filter: UserFilter = { search, statusIn: ['ACTIVE', 'INVITED'] }
  const { query, options, more } = usePeopleSearch(filter, { first: SHOWN })
  // Both are in one order, so these include every such person among the options.
  const having = usePeopleSearch({ ...filter, ...already?.filter }, { first: SHOWN, skip: !already }).options
  const marked = options.map((option) =>
    having.some(({ value }) => value === option.value)
      ? { ...option, detail: `${option.detail} · ${already?.mark}` }
      : option,
  )
  function toggle(person: Option): void {
    onChange(toggled(value, person))
    setSearch('')
  }
  return (
    <>
      <SearchList
        label="Find a person"
        search={search}
        onSearch={setSearch}
        options={marked}
        more={more}
        queries={[query]}
        chosen={value.map((person) => person.value)}
        onChoose={toggle}
        nothing="Nobody matches"
      />
      <Chosen options={value} onRemove={toggle} />
    </>
  )
}
