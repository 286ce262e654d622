import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import { type Caller, personBehind } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { ownerRows } from '../../ledger/evaluator/in-sql.ts'
import { ownershipsOf } from '../../ledger/rules/owners.ts'
import { groupBy } from '../../values/lists.ts'
import type { Review, ReviewItem } from './review-rows.ts'

// Whom a review's items go to: for one item, and as a condition on them all. A test holds the two together.

export type Assignment = Pick<ReviewItem, 'reviewer_id' | 'for_owners'>

/** The active owners of each of these teams. One with none has no entry. */
export async function ownersOf(core: Core, teamIds: number[]): Promise<Map<number | null, number[]>> {
  const { rows } = await sql<{ user_id: number; team_id: number }>`select user_id, team_id
    from (${ownerRows(core)}) as owners where ${core.dialect.isIn('team_id', teamIds)} order by user_id`.execute(
    core.db,
  )
  const teams = groupBy(rows, (row) => row.team_id)
  return new Map([...teams].map(([teamId, owners]) => [teamId, owners.map((row) => row.user_id)]))
}

/** Whom an item about this user goes to. */
export function assignmentOf(review: Review, owners: number[] | undefined, userId: number): Assignment {
  const isAnother = (id: number): boolean => id !== userId
  const owner = owners?.find(isAnother)
  return {
    reviewer_id: owner ?? [review.reviewer_id, review.started_by].find(isAnother) ?? null,
    for_owners: owner ? 1 : 0,
  }
}

/** The items that went to the caller, in any review. A team's go to whoever owns it now. */
export async function assignedTo(core: Core, caller: Caller): Promise<Condition> {
  const self = personBehind(caller)
  if (self === null) return sql`false`
  const owned = (await ownershipsOf(core, caller)).map(({ team }) => team.id)
  return sql`(review_items.user_id <> ${self} and case when exists (select 1 from (${ownerRows(core)}) as owners
      where owners.team_id = review_items.team_id and owners.user_id <> review_items.user_id)
    then ${core.dialect.isIn('review_items.team_id', owned)}
    else (select case when r.reviewer_id = review_items.user_id then r.started_by else r.reviewer_id end
      from reviews as r where r.id = review_items.review_id) = ${self} end)`
}
