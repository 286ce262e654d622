import { type ReactNode, useState } from 'react'
import { useFilteredPersonQuery, usePeopleToFilterByQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import filterStyles from '../ui/filter-row.module.css'
import { AppliedFilter, FilterButton } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Loaded } from '../ui/loaded.tsx'
import itemStyles from '../ui/popover.module.css'
import { Popover } from '../ui/popover.tsx'
import { SearchInput } from '../ui/search-box.tsx'
import styles from './events.module.css'

function People({ label, onChoose }: { label: string; onChoose: (id?: string) => void }): ReactNode {
  const [search, setSearch] = useState('')
  const query = usePeopleToFilterByQuery({ variables: { search } })
  return (
    <fieldset aria-label={label} className={filterStyles.choices}>
      <SearchInput label="Find a person" value={search} onChange={setSearch} />
      {!search && (
        <button type="button" className={itemStyles.item} onClick={() => onChoose()}>
          Anyone
        </button>
      )}
      <Loaded query={query} value={(query.data ?? query.previousData)?.users?.edges}>
        {(edges) =>
          edges.length === 0 ? (
            <p>Nobody matches</p>
          ) : (
            edges.map(({ node }) => (
              <button
                key={node.id}
                type="button"
                className={itemStyles.item}
                onClick={() => onChoose(node.id)}
              >
                <span className={styles.person}>
                  <bdi>{node.name}</bdi> <span className={styles.note}>{node.email}</span>
                </span>
              </button>
            ))
          )
        }
      </Loaded>
    </fieldset>
  )
}

/** Filters by one person, found by searching. Someone who may not see users can only remove it. */
export function PersonFilter({ param, label }: { param: string; label: string }): ReactNode {
  const filters = useFilters()
  const id = filters.get(param)
  const person = useFilteredPersonQuery({ variables: { id: id ?? '' }, skip: !id }).data?.user
  const name = id && (person?.name ?? 'one person')
  if (!useCan('view_users')) return <AppliedFilter param={param}>{`${label}: ${name}`}</AppliedFilter>
  return (
    <Popover trigger={(props) => <FilterButton {...props} label={label} value={name} />}>
      {(close) => (
        <People
          label={label}
          onChoose={(chosen) => {
            filters.set({ [param]: chosen })
            close()
          }}
        />
      )}
    </Popover>
  )
}
