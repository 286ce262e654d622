import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Row } from '../../db/tables.ts'
import { groupBy } from '../../values/lists.ts'
import { giveWay, inSlices } from '../../values/turns.ts'
import { isProvider } from '../caller.ts'
import type { Change } from '../changes/change.ts'
import { type Effect, handedOut, reachingOnly } from '../changes/effect.ts'
import { shortfall } from '../evaluator/holdings.ts'
import { holdingsOf } from '../evaluator/one-person.ts'
import { loadPeople } from '../evaluator/people.ts'
import { loadGrantSpans, wasCutShort } from '../history/grant-facts.ts'
import type { Transaction } from '../transaction.ts'

// A custodian made a person's link or set their address, and so may be able to sign in as them. Someone who
// changes their own address is their own custodian: it may be meant for a colleague who has yet to join.

export async function recordCustody(
  tx: Transaction,
  userIds: readonly number[],
  by: 'link' | 'address',
): Promise<void> {
  const { id } = tx.caller
  if (id !== null)
    await record(tx, userIds, () => id, by === 'address' ? { set_address: 1, by_directory: 0 } : {})
}

/** The directory is no user, so an address that it changes counts as the person's own unconfirmed one. */
export function recordDirectorysCustody(tx: Transaction, userIds: readonly number[]): Promise<void> {
  return record(tx, userIds, (userId) => userId, { set_address: 1, by_directory: 1 })
}

async function record(
  { db }: Transaction,
  userIds: readonly number[],
  custodianOf: (userId: number) => number,
  terms: Partial<Pick<Row<'custodians'>, 'set_address' | 'by_directory'>>,
): Promise<void> {
  if (userIds.length === 0) return
  const log = await db
    .selectFrom('audit_events')
    .select((eb) => eb.fn.max<number | null>('id').as('last'))
    .executeTakeFirst()
  const marks = { latest_event: log?.last ?? 0, ...terms }
  await inSlices(userIds, async (batch) => {
    await db
      .insertInto('custodians')
      .values(
        batch.map((user_id) => ({
          user_id,
          custodian_id: custodianOf(user_id),
          first_event: marks.latest_event,
          set_address: 0,
          ...marks,
        })),
      )
      .onConflict((conflict) => conflict.columns(['user_id', 'custodian_id']).doUpdateSet(marks))
      .execute()
  })
}

/** Other people's accounts that someone has signed in to since one of these users became their custodian. */
export function signedInToUnder({ dialect }: Store, custodianIds: number[]): Condition {
  return sql`users.id in (select user_id from custodians where ${dialect.isIn('custodian_id', custodianIds)} and user_id <> custodian_id
    and exists (select 1 from audit_events
      where subject_id = custodians.user_id and coalesce(action, '') = 'session.started' and audit_events.id > first_event))`
}

/** Fills in each effect's `custodians` and `endsSignInsSince`. */
export async function addCustodyWarnings(
  tx: Transaction,
  change: Change,
  effects: readonly Effect[],
): Promise<void> {
  const userIds = effects.map(({ before }) => before.id).filter((id) => id !== 0)
  if (userIds.length === 0) return
  const rows = await inSlices(userIds, (some) =>
    tx.db
      .selectFrom('custodians')
      .selectAll()
      .where(tx.dialect.isIn('user_id', some))
      .orderBy('custodian_id')
      .execute(),
  )
  const custody = groupBy(rows, (row) => row.user_id)
  const people = await loadPeople(
    tx,
    rows.map((row) => row.custodian_id),
  )
  const custodians = new Map(
    people.map((person) => [person.id, { person, holdings: holdingsOf(person, tx.roles) }]),
  )

  const latestCustody = new Map<Effect, number>()
  for (const effect of effects.filter(({ before }) => custody.has(before.id))) {
    await giveWay()
    const handed = handedOut(effect)
    for (const { custodian_id, user_id, latest_event, by_directory } of custody.get(effect.before.id) ?? []) {
      const custodian = custodians.get(custodian_id)
      if (!custodian || shortfall(custodian.holdings, handed).length === 0) continue
      effect.custodians.push(custodian.person)
      effect.addressFromDirectory ||= by_directory === 1
      // A provider gains nothing from the return of what it hands out itself.
      if (by_directory ? !isProvider(tx.caller) : custodian_id !== user_id)
        latestCustody.set(effect, Math.max(latest_event, latestCustody.get(effect) ?? 0))
    }
  }
  if (latestCustody.size === 0) return

  // Taking access away brings a person within more people's reach. What those did meanwhile must not gain from its return.
  const reaches = await loadGrantSpans(
    tx,
    [...latestCustody.keys()].map(({ before }) => before.id),
  )
  for (const [effect, custodyEvent] of latestCustody) {
    const returning = new Set(reachingOnly(effect.after, effect.before).map(({ roleId }) => roleId))
    const [taken] = (reaches.get(effect.before.id) ?? [])
      .flatMap(({ grant, endedBy }) => (returning.has(grant.role_id) && wasCutShort(endedBy) ? endedBy : []))
      .sort((a, b) => (a.closed_by ?? 0) - (b.closed_by ?? 0))
    const since = taken ? { at: taken.closed_at ?? 0, eventId: taken.closed_by ?? 0 } : change.undoes
    if (since && custodyEvent >= since.eventId) effect.endsSignInsSince = since
  }
}
