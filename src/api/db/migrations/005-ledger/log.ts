import { type RawBuilder, sql } from 'kysely'
import { batches } from '../../../values/lists.ts'
import { insertion } from '../../rows.ts'
import type { Store } from '../../store.ts'

/** An event as versions 1 to 4 wrote it. */
export interface Logged {
  id: number
  at: number
  action: string
  subject_id: number
  before: string
  after: string
  detail: string | null
}

export interface Period {
  opened_at: number
  opened_by: number | null
  closed_at: number | null
  closed_by: number | null
}

export function openSince(at: number, eventId: number | null): Period {
  return { opened_at: at, opened_by: eventId, closed_at: null, closed_by: null }
}

export async function eventsWhere({ db }: Store, condition: RawBuilder<unknown>): Promise<Logged[]> {
  const { rows } = await sql<Logged>`select id, at, action, subject_id, "before", "after", detail
    from audit_events where ${condition}`.execute(db)
  // Sorted here, so that the planner chooses its index for the condition.
  return rows.sort((a, b) => a.id - b.id)
}

export async function insertFacts(store: Store, table: string, facts: readonly object[]): Promise<void> {
  for (const batch of batches(facts, 1000)) await insertion(store, table, batch).execute(store.db)
}
