import { sql } from 'kysely'
import type { Policy } from '../../../policy/index.ts'
import type { Condition } from '../../db/dialect.ts'
import { scansOf } from '../../db/scans.ts'
import type { Store } from '../../db/store.ts'
import type { Row } from '../../db/tables.ts'
import type { ReviewOutcome, ReviewOutcomeCount, ReviewTally } from '../../generated.ts'
import { resourceTypesOf } from '../../ledger/evaluator/catalogue.ts'
import { permissionsGiven } from '../../ledger/evaluator/one-person.ts'
import { grantOfRow, type PlacedRole } from '../../ledger/grants.ts'
import { refusal } from '../../values/refusal.ts'

export type Review = Row<'reviews'>
export type ReviewItem = Row<'review_items'>

export interface Scope {
  roleIds: string[]
  teamIds: number[]
  /** What the items' teams and roles gave when it began, by their ids. */
  teamGrants: Record<number, PlacedRole[]>
  rolePermissions: Record<string, readonly string[]>
}

/** What an item gave when its review began. */
export function gaveOf(
  policy: Policy,
  { teamGrants, rolePermissions }: Scope,
  { team_id, role_id, resource }: ReviewItem,
): (PlacedRole & { permissions: readonly string[] })[] {
  const grants =
    team_id === null
      ? [grantOfRow({ role_id: role_id ?? '', resource, expires_at: null })]
      : teamGrants[team_id]
  return (grants ?? []).map((grant) => {
    const role = { permissions: rolePermissions[grant.roleId] ?? [], resourceTypes: resourceTypesOf(policy) }
    return { ...grant, permissions: permissionsGiven(role, grant.on) }
  })
}

export function loadReview({ db }: Store, id: number): Promise<Review> {
  return db.selectFrom('reviews').selectAll().where('id', '=', id).executeTakeFirstOrThrow()
}

export function assertOpen({ finished_at }: Review): void {
  if (finished_at !== null)
    throw refusal('CONFLICT', 'This review is finished, and can no longer be changed.')
}

/** For an item of a finished review. */
export function outcomeOf({ keep, outcome }: Pick<ReviewItem, 'keep' | 'outcome'>): ReviewOutcome {
  return outcome ?? (keep === null ? 'UNDECIDED' : keep ? 'KEPT' : 'REVOKED')
}

/** The same in SQL. */
export const OUTCOME = sql`coalesce(outcome, case keep when 1 then 'KEPT' when 0 then 'REVOKED' else 'UNDECIDED' end)`

const OUTCOMES: ReviewOutcome[] = ['REVOKED', 'KEPT', 'UNDECIDED', 'NOT_REVOKED', 'CHANGED', 'ENDED']

export type Alike = Pick<ReviewItem, 'keep' | 'outcome'> & { count: number }

export async function countAlike(store: Store, items: Condition): Promise<Alike[]> {
  const statement = sql<Alike>`select keep, outcome, count(*) as count from review_items where ${items} group by 1, 2`
  return (await statement.execute(scansOf(store))).rows
}

function sum(groups: Alike[]): number {
  return groups.reduce((total, { count }) => total + count, 0)
}

export function countOutcomes(groups: Alike[]): ReviewOutcomeCount[] {
  return OUTCOMES.map((outcome) => ({
    outcome,
    count: sum(groups.filter((one) => outcomeOf(one) === outcome)),
  })).filter(({ count }) => count > 0)
}

export function tallyOf({ finished_at }: Review, groups: Alike[]): ReviewTally {
  const decided = (keep: Alike['keep']): number => sum(groups.filter((one) => one.keep === keep))
  const outcomes = finished_at === null ? [] : countOutcomes(groups)
  return { total: sum(groups), keep: decided(1), revoke: decided(0), undecided: decided(null), outcomes }
}
