import type { FactRow } from '../../db/fact-tables.ts'
import type { Store } from '../../db/store.ts'
import { loadFacts } from './grant-facts.ts'

export interface TeamNames {
  /** What a team was called just before an event, or at an instant. */
  before(teamId: number, eventId: number): string
  at(teamId: number, instant: number): string
}

export async function loadTeamNames(store: Store, teamIds: Iterable<number | null>): Promise<TeamNames> {
  const ids = [...new Set(teamIds)].filter((id) => id !== null)
  const facts = await loadFacts(store, 'team_facts', 'team_id', ids)
  const lastThat = (teamId: number, holds: (fact: FactRow<'team_facts'>) => boolean): string =>
    (facts.get(teamId)?.findLast(holds) ?? facts.get(teamId)?.[0])?.name ?? ''
  return {
    before: (teamId, eventId) => lastThat(teamId, (fact) => (fact.opened_by ?? 0) < eventId),
    at: (teamId, instant) => lastThat(teamId, (fact) => fact.opened_at <= instant),
  }
}
