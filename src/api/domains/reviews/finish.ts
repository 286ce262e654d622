import { sql } from 'kysely'
import { ADMIN } from '../../../policy/index.ts'
import { updateRows } from '../../db/rows.ts'
import type { ReviewOutcomeCount } from '../../generated.ts'
import { assertPermitted, NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change, PersonEdit } from '../../ledger/changes/change.ts'
import { type Plan, planChange } from '../../ledger/changes/plan.ts'
import { savePlan } from '../../ledger/changes/save.ts'
import { givenBy } from '../../ledger/evaluator/one-person.ts'
import { factHasClosed, laterGivers } from '../../ledger/evaluator/own-facts.ts'
import { type Person, peopleWhere } from '../../ledger/evaluator/people.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import type { Grant } from '../../ledger/grants.ts'
import { beyondCaller } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { groupBy, paired } from '../../values/lists.ts'
import { type Refusal, refusal } from '../../values/refusal.ts'
import { hashSecret } from '../../values/secrets.ts'
import { partIn, visibleReview } from './parts.ts'
import { assertOpen, countAlike, countOutcomes, type Review, type ReviewItem } from './review-rows.ts'

/** An item that is to be revoked or whose fact has closed, with what its person has of it now. */
interface Judged extends Pick<ReviewItem, 'id' | 'keep' | 'outcome' | 'cause'> {
  person: Person
  grant: Grant | undefined
  team: Team | undefined
}

export interface Finish {
  review: Review
  change: Change
  plan: Plan
  /** The items of which something else comes than their decision says. */
  exceptions: Judged[]
  outcomes: ReviewOutcomeCount[]
  digest: string
}

async function judgedItems(tx: Transaction, { id }: Review): Promise<Judged[]> {
  const { rows } = await sql<
    Pick<ReviewItem, 'id' | 'keep' | 'fact_id' | 'user_id' | 'role_id' | 'resource' | 'team_id'> & {
      closed: 0 | 1
    }
  >`select * from (
      select id, keep, fact_id, user_id, role_id, resource, team_id, case when ${factHasClosed(tx, 'review_items')} then 1 else 0 end as closed
      from review_items where review_id = ${id}) as item where keep = 0 or closed = 1 order by id`.execute(
    tx.db,
  )
  const people = await peopleWhere(
    tx,
    tx.dialect.isIn(
      'id',
      rows.map((row) => row.user_id),
    ),
  )
  const byId = new Map(people.map((person) => [person.id, person]))
  // Rule 8: nobody gets out of a revocation by editing their own access.
  const altered = rows.filter(({ keep, closed }) => closed && keep === 0)
  const byThemselves = new Set(
    paired(altered, await laterGivers(tx, altered)).flatMap(([{ id, user_id }, givers]) =>
      givers.every((giver) => giver === user_id) ? id : [],
    ),
  )
  const obstacles = new Map<string, string | null>()
  return rows.flatMap(({ id, keep, user_id, role_id, resource, team_id, closed }) => {
    const person = byId.get(user_id)
    if (!person) return []
    const grant = person.grants.find(({ roleId, on = '' }) => roleId === role_id && on === resource)
    const team = person.memberships.find((one) => one.team.id === team_id)?.team
    const item = { id, keep, person, grant, team }
    if (!grant && !team) return { ...item, outcome: 'ENDED', cause: null }
    if (closed && !byThemselves.has(id))
      return keep === null ? [] : { ...item, outcome: 'CHANGED', cause: null }
    const key = `${team_id} ${role_id} ${resource}`
    if (!obstacles.has(key)) obstacles.set(key, obstacleTo(tx, item))
    const cause = obstacles.get(key) ?? null
    return { ...item, outcome: cause ? 'NOT_REVOKED' : null, cause }
  })
}

/** What the ledger would say of this one item, so that it need not block the others. */
function obstacleTo(tx: Transaction, { grant, team }: Pick<Judged, 'grant' | 'team'>): string | null {
  if (team?.managed) return `The identity provider chooses the members of ${team.name}. Remove them there.`
  const isBeyond = beyondCaller(tx, givenBy(team?.grants ?? (grant ? [grant] : []), tx.roles, tx.at), '')
  return (
    isBeyond && 'It gives access that whoever finishes the review does not have, and so cannot take away.'
  )
}

function changeOf(items: Judged[], { title }: Review): Change {
  const byPerson = groupBy(
    items.filter(({ outcome }) => outcome === null),
    ({ person }) => person,
  )
  const people = [...byPerson].map(
    ([person, own]): PersonEdit => ({
      person,
      revokeOn: own.flatMap(({ grant }) => grant ?? []),
      leave: own.flatMap(({ team }) => team ?? []),
    }),
  )
  return { people, reason: `Revoked in the review “${title}”.` }
}

/** Not the refusal's own words: a reviewer reads this, and may not know who has what. */
function causeOf({ extensions: { code, reason } }: Refusal): string {
  return code === 'SEPARATION'
    ? `Without Admin they would have two permissions that are kept apart. ${reason}`
    : 'They are the last administrator, or among the last who can sign in.'
}

/** Plans the revocations. Whatever else the rules refuse is about taking Admin away, so those items stay. */
async function planned(tx: Transaction, items: Judged[], review: Review): Promise<[Change, Plan]> {
  const change = changeOf(items, review)
  const plan = await planChange(tx, change)
  if (!plan.objections[0]) return [change, plan]
  const causes = new Map(
    plan.objections.flatMap(({ effects, refusal }) =>
      effects.map(({ before }) => [before.id, causeOf(refusal)]),
    ),
  )
  const staying = items.filter(
    ({ outcome, grant, person }) => !outcome && grant?.roleId === ADMIN && causes.has(person.id),
  )
  if (staying.length === 0) throw plan.objections[0].refusal
  for (const item of staying)
    Object.assign(item, { outcome: 'NOT_REVOKED', cause: causes.get(item.person.id) })
  return planned(tx, items, review)
}

export async function planFinish(tx: Transaction, id: string): Promise<Finish> {
  assertPermitted(tx.caller, NEEDED_TO_CHANGE_ROLES)
  const review = await visibleReview(tx, tx.caller, id)
  assertOpen(review)
  const { leads, visible } = await partIn(tx, tx.caller, review)
  if (!leads) throw refusal('FORBIDDEN', 'Whoever started this review finishes it.')
  const items = await judgedItems(tx, review)
  const [change, plan] = await planned(tx, items, review)
  const exceptions = items.filter(({ outcome }) => outcome !== null)
  const corrections = exceptions.flatMap(({ keep, outcome }) => [
    { keep, outcome, count: 1 },
    { keep, outcome: null, count: -1 },
  ])
  return {
    review,
    change,
    plan,
    exceptions,
    outcomes: countOutcomes([...(await countAlike(tx, visible)), ...corrections]),
    digest: hashSecret(items.flatMap((item) => (item.outcome ? [] : item.id)).join()).slice(0, 16),
  }
}

export async function finishReview(tx: Transaction, id: string, previewed?: string | null): Promise<Review> {
  const { review, change, plan, exceptions, outcomes, digest } = await planFinish(tx, id)
  if ((previewed ?? digest) !== digest)
    throw refusal(
      'CONFLICT',
      'What would be revoked has changed since you looked. Nothing was saved: look again.',
    )
  const saved = await savePlan(tx, change, plan)
  await updateRows(
    tx,
    'review_items',
    ['id'],
    exceptions.map(({ id, outcome, cause }) => ({ id, outcome, cause })),
  )
  const counts = new Map(outcomes.map(({ outcome, count }) => [outcome, count]))
  const finish_event_id = await recordEvent(tx, {
    action: 'review.finished',
    detail: {
      reviewId: review.id,
      title: review.title,
      items: outcomes.reduce((total, { count }) => total + count, 0),
      revoked: counts.get('REVOKED') ?? 0,
      undecided: counts.get('UNDECIDED') ?? 0,
      notRevoked: counts.get('NOT_REVOKED') ?? 0,
    },
  })
  const ending = { finished_at: tx.at, finished_by: tx.caller.id, finish_event_id, role_change_id: saved.id }
  await tx.db.updateTable('reviews').set(ending).where('id', '=', review.id).execute()
  return { ...review, ...ending }
}
