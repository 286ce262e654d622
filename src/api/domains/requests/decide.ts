import type { MutationDecideRequestArgs } from '../../generated.ts'
import { assertPermitted, NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import { type Change, validReason } from '../../ledger/changes/change.ts'
import { saveChange } from '../../ledger/changes/save.ts'
import { FOREVER, heldUntil as rightsUntil } from '../../ledger/evaluator/holdings.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { resourceIn } from '../../ledger/resource-key.ts'
import { assertHolds } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { validEnd } from '../../values/time.ts'
import { requestedGrants } from '../access/index.ts'
import { deciderOf, handles } from './deciders.ts'
import { type AccessRequest, assertWaiting, closeRequest, loadRequest } from './request-rows.ts'
import { latestEndUnder, loadRequestables, type Terms, termsFor } from './requestable.ts'
import { editFor, givenByWish, heldUntil, inWords, type Wish, wishOf } from './wish.ts'

/** The request, if it is waiting and is the caller's to decide. */
export async function decidable(tx: Transaction, id: string): Promise<[AccessRequest, Wish]> {
  const request = await loadRequest(tx, id)
  const wish = await wishOf(tx, request)
  const { caller } = tx
  // Rule 8.
  if (request.user_id === caller.id) throw refusal('FORBIDDEN', 'Nobody decides their own request.')
  if (!handles(await deciderOf(tx, caller), wish)) {
    assertPermitted(caller, NEEDED_TO_CHANGE_ROLES)
    throw refusal('FORBIDDEN', 'Requests are not shown while you view the console as someone else.')
  }
  assertHolds(
    tx,
    rightsUntil(givenByWish(wish, tx.roles).keys(), tx.at),
    `decide on ${inWords(wish, tx.roles)}`,
  )
  assertWaiting(request)
  return [request, wish]
}

/** The last end that the request and the longest duration allow. That duration may have been lowered since. */
export function latestEndOf(request: AccessRequest, terms: Terms | undefined, now: number): number {
  return Math.min(request.expires_at ?? FOREVER, latestEndUnder(terms, now))
}

/** The change that an approval makes, and when the access then ends. */
export async function approvalOf(
  tx: Transaction,
  [request, wish]: [AccessRequest, Wish],
  shortenedTo: number | null | undefined,
): Promise<{ change: Change; until: number | null }> {
  const latest = latestEndOf(request, termsFor(await loadRequestables(tx), wish), tx.at)
  const end = validEnd(shortenedTo ?? latest, tx.at) ?? FOREVER
  if (end > latest) throw badInput('expiresAt', 'You can shorten a request, but not make it longer.')
  // The role may have been edited since, and give nothing on that resource any more.
  if (!wish.team)
    await requestedGrants(tx, [{ roleId: wish.roleId, on: wish.on ? resourceIn(wish.on) : null }])
  const person = await loadPerson(tx, request.user_id)
  const held = heldUntil(person, wish)
  const until = Math.max(end, held) === FOREVER ? null : Math.max(end, held)
  // Approving never cuts short what they have been given meanwhile.
  return {
    until,
    change: { people: [held >= end ? { person } : editFor(person, wish, until)], reason: request.reason },
  }
}

export async function decideRequest(
  tx: Transaction,
  args: MutationDecideRequestArgs,
): Promise<AccessRequest> {
  const [request, wish] = await decidable(tx, args.id)
  const decision = { decided_by: tx.caller.id, answer: validReason(args.reason) }
  if (!args.approve) return closeRequest(tx, request, { status: 'DECLINED', ...decision })
  const { change, until } = await approvalOf(tx, [request, wish], args.expiresAt)
  const { id } = await saveChange(tx, change)
  return closeRequest(tx, request, {
    status: 'APPROVED',
    ...decision,
    granted_until: until,
    role_change_id: id,
  })
}
