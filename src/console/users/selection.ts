import { useState } from 'react'
import type { RoleChangeInput, UserFilter } from '../generated.ts'

export interface UserSelection {
  ticked: ReadonlySet<string>
  tick: (ids: ReadonlySet<string>) => void
  /** Whether it is everybody who matches the filter, on every page. */
  all: boolean
  selectAll: () => void
  clear: () => void
  count: number
  /** Whom a role change is for. */
  people: Pick<RoleChangeInput, 'userIds' | 'filter'>
}

/** Ticked users stay ticked through sorts, searches and pages. "All who match" lasts only as long as its filter. */
export function useUserSelection(
  filter: UserFilter,
  rows: readonly { id: string }[],
  total: number | undefined,
): UserSelection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set())
  const [allOf, setAllOf] = useState<string>()
  const filterKey = JSON.stringify(filter)
  const all = allOf === filterKey
  if (allOf && !all) setAllOf(undefined)

  function tick(next: ReadonlySet<string>): void {
    setIds(next)
    setAllOf(undefined)
  }

  return {
    ticked: all ? new Set(rows.map((row) => row.id)) : ids,
    tick,
    all,
    selectAll: () => {
      setIds(new Set())
      setAllOf(filterKey)
    },
    clear: () => tick(new Set()),
    count: all ? (total ?? rows.length) : ids.size,
    people: all ? { userIds: [], filter } : { userIds: [...ids] },
  }
}
