import { useEffect, useEffectEvent } from 'react'
import type { UserFilter } from '../generated.ts'
import type { People } from '../invitations/index.ts'
import { useDraft } from '../ui/drafts.ts'
import { useToast } from '../ui/toast.tsx'

export interface UserSelection {
  ticked: ReadonlySet<string>
  tick: (ids: ReadonlySet<string>) => void
  /** Whether it is everybody who matches the filter, on every page. */
  all: boolean
  selectAll: () => void
  clear: () => void
  count: number
  /** How many of the ticked are not among the rows. */
  elsewhere: number
  people: People
}

/** Ticked users stay ticked through sorts, searches, pages and Back. "All who match" lasts only as long as its filter. */
export function useUserSelection(
  filter: UserFilter,
  rows: readonly { id: string }[],
  total: number | undefined,
): UserSelection {
  const draft = useDraft<{ ids: string[]; allOf?: string }>('selection')
  const { ids = [], allOf } = draft.value ?? {}
  const filterKey = JSON.stringify(filter)
  const all = allOf === filterKey
  const forget = useEffectEvent(() => draft.set(undefined))
  useEffect(() => {
    if (allOf && !all) forget()
  }, [allOf, all])

  const count = all ? (total ?? rows.length) : ids.length
  const toast = useToast()
  function tick(next: ReadonlySet<string>): void {
    // The server takes a filter or a list, so "all but one" cannot be said.
    if (all && next.size > 0 && count > rows.length)
      toast.show('Only people on this page are still selected.')
    draft.set(next.size > 0 ? { ids: [...next] } : undefined)
  }

  return {
    ticked: new Set(all ? rows.map((row) => row.id) : ids),
    tick,
    all,
    selectAll: () => draft.set({ ids: [], allOf: filterKey }),
    clear: () => draft.set(undefined),
    count,
    elsewhere: ids.length - rows.filter((row) => ids.includes(row.id)).length,
    people: all ? { userIds: [], filter } : { userIds: ids },
  }
}
