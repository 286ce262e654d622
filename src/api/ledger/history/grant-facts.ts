import type { FactRow } from '../../db/fact-tables.ts'
import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import type { Core } from '../core.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import { factsIn } from '../facts.ts'

export type GrantFact = FactRow<'grant_facts'>

/** All of each user's grants, open and closed, oldest first. */
export async function loadGrantFacts(
  { db, dialect }: Store,
  userIds: readonly number[],
): Promise<Map<number, GrantFact[]>> {
  const rows = await factsIn(db)
    .selectFrom('grant_facts')
    .selectAll()
    .where(dialect.isIn('user_id', userIds))
    .execute()
  return groupBy(
    rows.sort((a, b) => a.id - b.id),
    (row) => row.user_id,
  )
}

/** Whether a change closed it, rather than its end date. */
export function wasCutShort({ closed_at, expires_at }: GrantFact): boolean {
  return closed_at !== null && closed_at < (expires_at ?? FOREVER)
}

/** For each user, the roles whose last grant ran out, with when it did. */
export async function loadExpiredGrants(
  core: Core,
  userIds: readonly number[],
): Promise<Map<number, Map<string, number>>> {
  const now = core.now()
  return new Map(
    [...(await loadGrantFacts(core, userIds))].map(([userId, facts]) => {
      const expired = new Map<string, number>()
      for (const fact of facts) {
        const end = fact.expires_at ?? FOREVER
        if (end <= now && !wasCutShort(fact)) expired.set(fact.role_id, end)
        else expired.delete(fact.role_id)
      }
      return [userId, expired]
    }),
  )
}
