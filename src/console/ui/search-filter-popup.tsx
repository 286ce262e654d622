import type { ReactNode } from 'react'
import { PersonChoice, ResourceChoice, TeamChoice } from './choices.tsx'
import { useFilters } from './filters.ts'
import type { PopupProps } from './lazy-popup.tsx'
import { PopoverPopup } from './popover-popup.tsx'
import type { SearchFilterProps } from './search-filters.tsx'

const choices = { person: PersonChoice, team: TeamChoice, resource: ResourceChoice }

/** Loaded with its search field: the focus goes to what a popover holds at the moment that it opens. */
export function SearchFilterPopup({
  param,
  none,
  kind,
  ...popup
}: SearchFilterProps & PopupProps): ReactNode {
  const filters = useFilters()
  const Choice = choices[kind]
  return (
    <PopoverPopup {...popup}>
      {(close) => (
        <Choice
          none={none}
          chosen={[filters.get(param) ?? '']}
          onChoose={({ value }) => {
            filters.set({ [param]: value })
            close()
          }}
        />
      )}
    </PopoverPopup>
  )
}
