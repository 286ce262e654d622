// Past access, as docs/history.md words it: go through time, and note when each grant starts and stops counting.
import { apply, datesIn, type Entry, type Grant, NEVER, stateAt } from './journal.ts'
import { gives, roleIn } from './promises.ts'

export interface Period {
  person: string
  role: string
  grant: Grant
  from: number
  until: number
}

export function periodsIn(journal: Entry[], permission?: string): Period[] {
  const dates: Entry[] = datesIn(journal).map((at) => ({ at, facts: [] }))
  const state = stateAt([], 0)
  const periods: Period[] = []
  const open = new Map<Grant, Period>()

  for (const moment of [...dates, ...journal].sort((a, b) => a.at - b.at)) {
    apply(state, moment)
    const counting = [...state.people.values()]
      .filter(({ status }) => status === 'ACTIVE')
      .flatMap(({ id, grants }) => [...grants].map(([role, grant]) => ({ person: id, role, grant })))
      .filter(({ role }) => (permission ? gives(state, role).includes(permission) : roleIn(state, role)))

    for (const [grant, period] of open) {
      if (counting.some((held) => held.grant === grant)) continue
      period.until = moment.at
      open.delete(grant)
    }
    for (const held of counting) {
      if (open.has(held.grant)) continue
      // What stops and starts again within one instant had no instant without it.
      const unbroken = periods.find(({ grant, until }) => grant === held.grant && until === moment.at)
      const period = unbroken ?? { ...held, from: moment.at, until: NEVER }
      period.until = NEVER
      if (!unbroken) periods.push(period)
      open.set(held.grant, period)
    }
  }
  return periods.filter(({ from, until }) => from < until)
}
