import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import type { Span } from '../../values/time.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import type { Status } from '../evaluator/one-person.ts'
import { factsIn } from '../facts.ts'

export interface PastStanding extends Span {
  status: Status
  name: string
  email: string
  openedBy: number | null
}

/** Each user's standings, oldest first. */
export async function loadStandings(
  { db, dialect }: Store,
  userIds: readonly number[],
): Promise<Map<number, PastStanding[]>> {
  const rows = await factsIn(db)
    .selectFrom('standing_facts')
    .selectAll()
    .where(dialect.isIn('user_id', userIds))
    .execute()
  return new Map(
    [
      ...groupBy(
        rows.sort((a, b) => a.id - b.id),
        (row) => row.user_id,
      ),
    ].map(([userId, own]) => [
      userId,
      own.map((fact) => ({
        status: fact.status,
        name: fact.name,
        email: fact.email,
        openedBy: fact.opened_by,
        start: fact.opened_at,
        end: Math.min(fact.closed_at ?? FOREVER, fact.leaves_at ?? FOREVER),
      })),
    ]),
  )
}

/** Those of the users who were still to join when they were last deactivated. */
export async function thoseLastInvited(store: Store, userIds: readonly number[]): Promise<Set<number>> {
  const standings = await loadStandings(store, userIds)
  return new Set(
    userIds.filter(
      (id) => standings.get(id)?.findLast(({ status }) => status !== 'DEACTIVATED')?.status === 'INVITED',
    ),
  )
}
