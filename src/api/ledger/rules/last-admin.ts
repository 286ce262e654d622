import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { type Refusal, refusal } from '../../values/refusal.ts'
import { isOperator, nameFor } from '../caller.ts'
import type { Effect } from '../changes/effect.ts'
import type { Objection } from '../changes/plan.ts'
import type { Core } from '../core.ts'
import { lastingAdminIds, userIdsWhere } from '../evaluator/in-sql.ts'
import { isLastingAdmin } from '../evaluator/one-person.ts'
import type { Person } from '../evaluator/people.ts'
import type { Transaction } from '../transaction.ts'

export function stepsDown({ before, after }: Effect): boolean {
  return isLastingAdmin(before) && !isLastingAdmin(after)
}

/** Rule 3: an administrator remains, and so does one who can get in. */
export async function lastAdminLossesIn(tx: Transaction, effects: readonly Effect[]): Promise<Objection[]> {
  const leaving = effects.filter(stepsDown)
  if (leaving.length === 0) return []

  const gone = new Set(leaving.map(({ before }) => before.id))
  const rising = effects.filter(({ after }) => isLastingAdmin(after))
  const remaining = [
    ...(await lastingAdminIds(tx)).filter((id) => !gone.has(id)),
    ...rising.map(({ after }) => after.id),
  ]
  if (remaining.length === 0)
    return objectionsTo(tx, leaving, '', 'First give someone else Admin with no end date.')

  // Whoever runs commands can always let an administrator in.
  if (isOperator(tx.caller)) return []
  const signedOut = new Set(rising.filter((effect) => effect.endsSignInsSince).map(({ after }) => after.id))
  const able = await thoseWhoCanGetIn(tx, [...gone, ...remaining])
  if (remaining.some((id) => able.has(id) && !signedOut.has(id))) return []
  return objectionsTo(
    tx,
    leaving.filter(({ before }) => able.has(before.id)),
    ' who can sign in',
    NEEDS_A_WAY_IN,
  )
}

const NEEDS_A_WAY_IN = 'First have another administrator with no end date sign in.'

/** The second half of rule 3, for `work` that ends some of a person's ways in. */
export async function keepingAWayIn(
  tx: Transaction,
  person: Person,
  work: () => Promise<void>,
): Promise<void> {
  if (isOperator(tx.caller) || !isLastingAdmin(person)) return work()
  const admins = await lastingAdminIds(tx)
  const couldGetIn = (await thoseWhoCanGetIn(tx, [person.id])).size > 0
  await work()
  if (couldGetIn && (await thoseWhoCanGetIn(tx, admins)).size === 0) {
    throw lastAdmin(tx, [person], ' who can sign in', NEEDS_A_WAY_IN)
  }
}

export interface Administrator {
  id: number
  canGetIn: boolean
  canGetBackIn: boolean
}

/** Those whom rule 3 counts. */
export async function listAdministrators(core: Core): Promise<Administrator[]> {
  const ids = await lastingAdminIds(core)
  const [able, stillAble] = await Promise.all([
    thoseWhoCanGetIn(core, ids),
    thoseWhoCanGetIn(core, ids, Number.MAX_SAFE_INTEGER),
  ])
  return ids.map((id) => ({ id, canGetIn: able.has(id), canGetBackIn: stillAble.has(id) }))
}

/** They have signed in and have the means to go on, or hold a token with no scope and no end. */
async function thoseWhoCanGetIn(core: Core, userIds: number[], at = core.now()): Promise<Set<number>> {
  const hasMeans = sql`(password_hash is not null or exists (select 1 from identities where user_id = users.id)
    or exists (select 1 from credentials where user_id = users.id and kind = 'session' and expires_at > ${at}))`
  const canGetIn: Condition = sql`((last_sign_in_at is not null and ${hasMeans}) or exists (select 1 from credentials
    where user_id = users.id and kind = 'token' and scope is null and expires_at is null))`
  return new Set(await userIdsWhere(core, allOf([core.dialect.isIn('id', userIds), canGetIn])))
}

function objectionsTo(tx: Transaction, leaving: Effect[], which: string, advice: string): Objection[] {
  if (leaving.length === 0) return []
  const refused = lastAdmin(
    tx,
    leaving.map(({ before }) => before),
    which,
    advice,
  )
  return leaving.map((effect) => ({
    refusal: refused,
    about: effect.after.status === 'ACTIVE' ? 'roles' : 'status',
    effects: [effect],
  }))
}

function lastAdmin({ caller }: Transaction, people: Person[], which: string, advice: string): Refusal {
  const names = new Intl.ListFormat('en').format(
    people.map((person) => nameFor(caller, person, 'This person')),
  )
  const are = people.length === 1 ? 'is the last administrator' : 'are the last administrators'
  return refusal('LAST_ADMIN', `${names} ${are}${which}. ${advice}`, {
    userIds: people.map(({ id }) => String(id)),
  })
}
