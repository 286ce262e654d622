import type { ReactNode } from 'react'
import { useState } from 'react'
import { Chosen, toggled } from '../ui/chosen.tsx'
import type { Option } from '../ui/option.tsx'
import { SearchList } from '../ui/search-list.tsx'
import { usePeopleSearch } from '../ui/searches.ts'

/** Chooses any number of people who are not deactivated, by searching. */
export function PeoplePicker({
  value,
  onChange,
}: {
  value: readonly Option[]
  onChange: (people: Option[]) => void
}): ReactNode {
  const [search, setSearch] = useState('')
  const { query, options } = usePeopleSearch({ search, statusIn: ['ACTIVE', 'INVITED'] }, { first: 5 })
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
        options={options}
        queries={[query]}
        chosen={value.map((person) => person.value)}
        onChoose={toggle}
        nothing="Nobody matches"
      />
      <Chosen options={value} onRemove={toggle} />
    </>
  )
}
