import { sql } from 'kysely'
import { ADMIN } from '../../../policy/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { QueryRequestOptionsArgs } from '../../generated.ts'
import { personBehind } from '../../ledger/caller.ts'
import { covers, FOREVER, type Holdings, type Right } from '../../ledger/evaluator/holdings.ts'
import { holdingsOf, isEverybodys, permissionsGiven } from '../../ledger/evaluator/one-person.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { placed, type ResourceKey } from '../../ledger/resource-key.ts'
import { requestedResource, typeTitle, unregisteredAmong } from '../../ledger/resources.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, quoted } from '../../values/refusal.ts'
import { type AccessRequest, isWaiting, requestsWhere } from './request-rows.ts'
import { loadRequestables, type Terms, termsFor } from './requestable.ts'
import { givenByWish, heldUntil, inWords, isFor, type Wish, wishesIn } from './wish.ts'

export interface RequestOption {
  wish: Wish
  terms: Terms
  gives: Holdings
  /** 0 if the viewer does not have it. */
  held: number
  pending: AccessRequest | undefined
}

export async function requestOptions(
  tx: Transaction,
  args: QueryRequestOptionsArgs,
): Promise<RequestOption[]> {
  const { roles } = tx
  const userId = personBehind(tx.caller)
  const all = await loadRequestables(tx)
  const place = requestedResource(tx.policy, args.on)
  // Offering the whole company instead would turn a mistyped link into a wider request.
  if (args.on && place && (await unregisteredAmong(tx, [place]))) {
    const noun = typeTitle(tx.policy, args.on.type).toLowerCase()
    throw badInput(
      'on',
      `There is no ${noun} with the id ${quoted(args.on.id)}. The link may be mistyped or out of date.`,
    )
  }
  if (userId === null || all.length === 0) return []
  const person = await loadPerson(tx, userId)
  const waiting = await requestsWhere(tx, allOf([sql`user_id = ${userId}`, isWaiting(tx)]))
  const rows = all.map((terms) => ({ ...terms, resource: '' }))
  const wishOf = await wishesIn(tx, rows)

  /** A role can be asked for on the resource in question, and on those where the viewer has it and may extend it. */
  function placings(wish: Wish): Wish[] {
    if (wish.team) return [wish]
    const { roleId } = wish
    const role = roles.get(roleId)
    const own = person.grants.flatMap((grant) => (grant.roleId === roleId ? grant.on : []))
    const isPossible = (key?: ResourceKey): key is ResourceKey =>
      key !== undefined && roleId !== ADMIN && permissionsGiven(role, key).length > 0
    return role
      ? [wish, ...[...new Set([place, ...own])].filter(isPossible).map((key) => ({ roleId, on: key }))]
      : []
  }

  const options = rows
    .flatMap((row) => placings(wishOf(row)))
    .flatMap((wish) => {
      const [terms, held] = [termsFor(all, wish), heldUntil(person, wish)]
      if (!terms || held === FOREVER) return []
      return {
        wish,
        terms,
        held,
        gives: givenByWish(wish, roles),
        pending: waiting.find((row) => isFor(row, wish)),
      }
    })
    .sort((a, b) => inWords(a.wish, roles).localeCompare(inWords(b.wish, roles), 'en', { numeric: true }))
  if (!args.permissions) return options
  const wanted = args.permissions.map((permission) => placed(permission, place))
  return smallestGiving(options, wanted, holdingsOf(person, roles))
}

/** Those that give all that is lacking or, if none does, that do between them. With nothing lacking, all that is wanted. */
function smallestGiving(options: RequestOption[], wanted: Right[], holdings: Holdings): RequestOption[] {
  const lacking = wanted.filter((right) => !covers(holdings, right))
  const needed = lacking.length > 0 ? lacking : wanted
  const gainOf = ({ gives }: RequestOption): Right[] =>
    [...gives.keys()].filter(
      (right) => !isEverybodys(right) && (lacking.length === 0 || !covers(holdings, right)),
    )
  const isWithin = (one: RequestOption, other: RequestOption): boolean =>
    gainOf(one).every((right) => covers(other.gives, right))

  function smallest(rights: Right[]): RequestOption[] {
    const giving = options.filter(({ gives }) => rights.every((right) => covers(gives, right)))
    return giving
      .filter((one) => !giving.some((other) => isWithin(other, one) && !isWithin(one, other)))
      .sort((a, b) => gainOf(a).length - gainOf(b).length)
  }
  const whole = needed.length > 0 ? smallest(needed) : []
  const parts = whole.length > 0 ? [whole] : needed.map((right) => smallest([right]))
  return parts.every((part) => part.length > 0) ? [...new Set(parts.flat())] : []
}
