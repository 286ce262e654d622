import { ChevronDown, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from './button.tsx'
import { classNames } from './class-names.ts'
import styles from './filter-row.module.css'
import { useFilters } from './filters.ts'
import type { TriggerProps } from './lazy-popup.tsx'
import { matches } from './matches.ts'
import itemStyles from './popover.module.css'
import { Popover } from './popover.tsx'
import { SearchInput } from './search-box.tsx'

/** The row of search and filters above a list, with Clear once any is set. */
export function FilterRow({ children }: { children: ReactNode }): ReactNode {
  const filters = useFilters()
  return (
    <fieldset aria-label="Filters" className={styles.row}>
      {children}
      {filters.active && (
        <Button variant="ghost" onClick={filters.clear}>
          Clear
        </Button>
      )}
    </fieldset>
  )
}

/** The button of a filter: its name, and its value once it has one. */
export function FilterButton({
  label,
  value,
  ...trigger
}: Omit<TriggerProps, 'value'> & { label: string; value?: string | undefined }): ReactNode {
  return (
    <Button {...trigger} className={classNames(styles.filter, value && styles.set)}>
      <span>{value ? `${label}: ${value}` : label}</span>
      <ChevronDown />
    </Button>
  )
}

/** A filter that arrived by a link, such as one customer's orders. It can only be removed. */
export function AppliedFilter({ param, children }: { param: string; children: string }): ReactNode {
  const filters = useFilters()
  if (!filters.all(param)) return null
  return (
    <Button
      className={classNames(styles.filter, styles.set)}
      aria-label={`Remove filter ${children}`}
      onClick={() => filters.set({ [param]: undefined })}
    >
      <span>{children}</span>
      <X />
    </Button>
  )
}

interface ChoiceFilterProps {
  param: string
  label: string
  options: readonly { value: string; label: string }[]
  /** One choice at most. */
  single?: boolean
}

/** Filters by any of several values, kept in the URL as a repeated parameter. */
export function ChoiceFilter({ param, label, options, single }: ChoiceFilterProps): ReactNode {
  const filters = useFilters()
  const [search, setSearch] = useState('')
  const chosen = filters.all(param) ?? []
  const first = options.find(({ value }) => value === chosen[0])?.label ?? chosen[0]
  const found = options.filter((option) => matches(search, option.label))

  function toggle(value: string, checked: boolean): void {
    const others = single ? [] : chosen.filter((other) => other !== value)
    filters.set({ [param]: checked ? [...others, value] : others })
  }

  return (
    <Popover
      label={label}
      trigger={(props) => (
        <FilterButton
          {...props}
          label={label}
          value={chosen.length > 1 ? `${first} +${chosen.length - 1}` : first}
        />
      )}
    >
      {() => (
        <fieldset aria-label={label} className={styles.choices}>
          {options.length > 10 && <SearchInput label="Find" value={search} onChange={setSearch} />}
          {found.map((option) => (
            <label key={option.value} className={itemStyles.item}>
              <input
                type="checkbox"
                checked={chosen.includes(option.value)}
                onChange={(event) => toggle(option.value, event.target.checked)}
              />
              <span>{option.label}</span>
            </label>
          ))}
          {found.length === 0 && <p>{search ? 'Nothing matches' : 'Nothing to choose from'}</p>}
        </fieldset>
      )}
    </Popover>
  )
}
