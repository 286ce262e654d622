import { sql } from 'kysely'
import type { AccessRequestInput } from '../../generated.ts'
import { type Caller, personBehind } from '../../ledger/caller.ts'
import { validReason } from '../../ledger/changes/change.ts'
import { aboutRequest } from '../../ledger/changes/lapse-requests.ts'
import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, isRefusal, type Refusal, refusal } from '../../values/refusal.ts'
import { visibleText } from '../../values/text.ts'
import { DAY, validEnd } from '../../values/time.ts'
import { requestedGrants } from '../access/index.ts'
import {
  type AccessRequest,
  assertWaiting,
  closeRequest,
  loadRequest,
  noSuchRequest,
  requestsWhere,
} from './request-rows.ts'
import { latestEndUnder, loadRequestables, namedWish, type Terms, termsFor } from './requestable.ts'
import { columnsOf, heldUntil, inWords, isFor, type Wish } from './wish.ts'

const LIFETIME = 14 * DAY
const MOST_WAITING = 10
/** Each one sends mail, and withdrawing makes room for another. */
const MOST_A_DAY = 30

function requesterIn(caller: Caller): number {
  const id = personBehind(caller)
  if (id !== null) return id
  throw refusal('FORBIDDEN', 'Only a person, or a token of theirs with no scope, can ask for access.')
}

/** The same whether or not it exists, since a requester need not be allowed to list teams. */
function notOnOffer(): Refusal {
  return refusal('FORBIDDEN', 'That cannot be asked for. An administrator chooses what can.')
}

async function offeredWish(tx: Transaction, input: AccessRequestInput): Promise<[Wish, Terms]> {
  const wish = await namedWish(tx, input).catch((error: unknown) => {
    throw isRefusal(error) && error.extensions.code === 'NOT_FOUND' ? notOnOffer() : error
  })
  const terms = termsFor(await loadRequestables(tx), wish)
  if (!terms) throw notOnOffer()
  if (wish.team && input.on) throw badInput('on', 'Only a role can be limited to a resource.')
  if (wish.team) return [wish, terms]
  const [grant] = await requestedGrants(tx, [{ roleId: wish.roleId, on: input.on }])
  return [{ roleId: wish.roleId, ...(grant?.on && { on: grant.on }) }, terms]
}

export async function requestAccess(tx: Transaction, input: AccessRequestInput): Promise<AccessRequest> {
  const person = await loadPerson(tx, requesterIn(tx.caller))
  const [wish, terms] = await offeredWish(tx, input)
  const reason = visibleText(validReason(input.reason), 'reason', Number.POSITIVE_INFINITY)
  const end = validEnd(input.expiresAt, tx.at) ?? FOREVER
  if (end > latestEndUnder(terms, tx.at)) {
    const days = terms.longest_days === 1 ? '1 day' : `${terms.longest_days} days`
    throw badInput('expiresAt', `This can be had for at most ${days}. Choose an end date within that.`)
  }
  const what = inWords(wish, tx.roles)
  if (heldUntil(person, wish) >= end)
    throw refusal('CONFLICT', `You already have ${what} for at least that long.`)
  await assertRoom(tx, person.id, wish)

  const request = await tx.db
    .insertInto('access_requests')
    .values({
      user_id: person.id,
      ...columnsOf(wish),
      expires_at: input.expiresAt,
      reason,
      created_at: tx.at,
      lapses_at: Math.min(tx.at + LIFETIME, end),
      status: 'PENDING',
    })
    .returningAll()
    .executeTakeFirstOrThrow()
  await recordEvent(tx, { action: 'request.created', ...aboutRequest(request), reason })
  return request
}

async function assertRoom(tx: Transaction, userId: number, wish: Wish): Promise<void> {
  const since = tx.at - DAY
  const own = await requestsWhere(
    tx,
    sql`user_id = ${userId} and (closed_at is null or created_at > ${since})`,
  )
  const waiting = own.filter(({ status }) => status === 'PENDING')
  if (waiting.some((row) => isFor(row, wish)))
    throw refusal(
      'CONFLICT',
      `You have already asked for ${inWords(wish, tx.roles)}. Withdraw that request to ask anew.`,
    )
  if (waiting.length >= MOST_WAITING)
    throw refusal(
      'LIMIT_EXCEEDED',
      `You have ${MOST_WAITING} requests waiting. Withdraw one, or wait for an answer.`,
    )
  if (own.filter(({ created_at }) => created_at > since).length >= MOST_A_DAY)
    throw refusal('LIMIT_EXCEEDED', `You can make ${MOST_A_DAY} requests in a day. Try again tomorrow.`)
}

export async function withdrawRequest(tx: Transaction, id: string): Promise<AccessRequest> {
  const userId = requesterIn(tx.caller)
  const request = await loadRequest(tx, id)
  if (request.user_id !== userId) throw noSuchRequest(id)
  assertWaiting(request)
  return closeRequest(tx, request, { status: 'WITHDRAWN' })
}
