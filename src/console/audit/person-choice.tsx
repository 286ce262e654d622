import type { ReactNode } from 'react'
import { useState } from 'react'
import { usePeopleSearch } from '../ui/people-search.ts'
import { SearchList } from '../ui/search-list.tsx'

const ANYONE = { value: '', label: 'Anyone' }

interface PersonChoiceProps {
  chosen: string | undefined
  /** Called with an empty id for anyone. */
  onChoose: (id: string) => void
}

export function PersonChoice({ chosen, onChoose }: PersonChoiceProps): ReactNode {
  const [search, setSearch] = useState('')
  const { query, options } = usePeopleSearch({ search })
  return (
    <SearchList
      label="Find a person"
      search={search}
      onSearch={setSearch}
      options={search ? options : [ANYONE, ...options]}
      queries={[query]}
      chosen={[chosen ?? ANYONE.value]}
      onChoose={({ value }) => onChoose(value)}
      nothing="Nobody matches"
    />
  )
}
