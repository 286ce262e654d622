import { sql } from 'kysely'
import { allOf, anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { type Caller, mayChangeRoles, personBehind, sufficeToChangeRoles } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { loadHoldings } from '../../ledger/evaluator/look-up.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { mayReadHistory } from '../history/index.ts'
import { assignedTo } from './assignment.ts'
import type { Review } from './review-rows.ts'

// Who sees and decides what in a review. Rule 8 is in `assigned` and `decidable`.

/** A caller's part in one review. The conditions are on `review_items`. */
export interface Part {
  leads: boolean
  seesAll: boolean
  visible: Condition
  assigned: Condition
  decidable: Condition
}

export function mayStart(caller: Caller): boolean {
  return mayChangeRoles(caller) && !(caller.id !== null && caller.viewedBy)
}

/** Others take over only from a starter who has left or lost the right, so that no review stays open for ever. */
async function isInCharge(
  core: Core,
  caller: Caller,
  { started_by, finished_at, finished_by }: Review,
): Promise<boolean> {
  if (!mayStart(caller)) return false
  if (caller.id === started_by || finished_at !== null) return [started_by, finished_by].includes(caller.id)
  return !sufficeToChangeRoles(await loadHoldings(core, started_by))
}

export async function partIn(core: Core, caller: Caller, review: Review): Promise<Part> {
  const isOpen = review.finished_at === null
  const inCharge = await isInCharge(core, caller, review)
  const seesAll = inCharge || (!isOpen && mayReadHistory(caller))
  const within: Condition = sql`review_id = ${review.id}`
  const assigned = allOf([within, await assignedTo(core, caller)])
  const others = allOf([within, sql`review_items.user_id <> ${caller.id ?? 0}`])
  return {
    leads: isOpen && inCharge,
    seesAll,
    visible: seesAll ? within : assigned,
    assigned,
    decidable: isOpen ? (inCharge ? others : assigned) : sql`false`,
  }
}

/** A condition on `reviews`. Whoever may start one sees that there are others under way, though not their items. */
export async function visibleReviews(core: Core, caller: Caller): Promise<Condition> {
  const self = caller.id ?? 0
  const assigned = await assignedTo(core, caller)
  return anyOf([
    ...(mayStart(caller)
      ? [sql<boolean>`(finished_at is null or started_by = ${self} or finished_by = ${self})`]
      : []),
    ...(mayReadHistory(caller) ? [sql<boolean>`finished_at is not null`] : []),
    sql`reviews.reviewer_id = ${personBehind(caller) ?? 0}`,
    sql`exists (select 1 from review_items where review_id = reviews.id and ${assigned})`,
  ])
}

export async function visibleReview(core: Core, caller: Caller, id: string): Promise<Review> {
  const isSeen = await visibleReviews(core, caller)
  const review = await core.db
    .selectFrom('reviews')
    .selectAll()
    .where('id', '=', rowId(id))
    .where(isSeen)
    .executeTakeFirst()
  if (review) return review
  throw refusal('NOT_FOUND', `There is no review with the id ${quoted(id)} for you to see.`)
}
