import { type KeyboardEvent, type ReactNode, useState } from 'react'
import styles from './filter-row.module.css'
import type { ChoiceFilterProps } from './filter-row.tsx'
import { useFilters } from './filters.ts'
import type { PopupProps } from './lazy-popup.tsx'
import { LongList } from './long-list.tsx'
import { matches } from './matches.ts'
import itemStyles from './popover.module.css'
import { PopoverPopup } from './popover-popup.tsx'
import { SearchInput } from './search-box.tsx'

interface ChoicesProps extends ChoiceFilterProps {
  search: string
  setSearch: (search: string) => void
}

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 }

/** The arrows lead from the search box through the choices, as in a filter that asks the server. */
function followArrows(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key]
  // A long list moves through its own items.
  if (!step || event.defaultPrevented) return
  const inputs: EventTarget[] = [...event.currentTarget.querySelectorAll('input')]
  const next = inputs[inputs.indexOf(event.target) + step]
  if (next instanceof HTMLElement) next.focus()
  event.preventDefault()
}

function Choices({ param, label, options, single, search, setSearch }: ChoicesProps): ReactNode {
  const filters = useFilters()
  const chosen = filters.all(param) ?? []
  const found = options.filter((option) => matches(search, option.label))

  function toggle(value: string, checked: boolean): void {
    const others = single ? [] : chosen.filter((other) => other !== value)
    filters.set({ [param]: checked ? [...others, value] : others })
  }

  return (
    <fieldset aria-label={label} className={styles.choices} onKeyDown={followArrows}>
      {options.length > 10 && <SearchInput label="Find" value={search} onChange={setSearch} />}
      <LongList
        bare
        items={found}
        keyOf={({ value }) => value}
        size={32}
        search={{ text: search, among: options.length }}
      >
        {(option) => (
          <label className={itemStyles.item}>
            <input
              type="checkbox"
              className={single ? styles.onlyOne : undefined}
              checked={chosen.includes(option.value)}
              onChange={(event) => toggle(option.value, event.target.checked)}
            />
            <span>{option.label}</span>
          </label>
        )}
      </LongList>
      {found.length === 0 && <p>{search ? 'Nothing matches' : 'Nothing to choose from'}</p>}
    </fieldset>
  )
}

export function ChoicePopup({ trigger, pressed, ...filter }: ChoiceFilterProps & PopupProps): ReactNode {
  const [search, setSearch] = useState('')
  return (
    <PopoverPopup label={filter.label} trigger={trigger} pressed={pressed}>
      {() => <Choices {...filter} search={search} setSearch={setSearch} />}
    </PopoverPopup>
  )
}
