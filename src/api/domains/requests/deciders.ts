import { allOf } from '../../db/conditions.ts'
import { isAmong } from '../../db/user-sets.ts'
import { type Caller, sufficeToChangeRoles } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { loadOwnerIds } from '../../ledger/evaluator/counts.ts'
import { covers, endOf, FOREVER, type Holdings } from '../../ledger/evaluator/holdings.ts'
import { hasStatus, holders } from '../../ledger/evaluator/in-sql.ts'
import { holdingsOf } from '../../ledger/evaluator/one-person.ts'
import { loadPeople, type Person, peopleWhere } from '../../ledger/evaluator/people.ts'
import type { RoleBook } from '../../ledger/evaluator/roles.ts'
import type { Membership } from '../../ledger/evaluator/teams.ts'
import { ownershipsOf } from '../../ledger/rules/owners.ts'
import { givenByWish, type Wish } from './wish.ts'

// Who is shown a request, and may decline it. An approval is checked by the ledger, like any change.

export interface Decider {
  id: number | null
  holdings: Holdings
  owns: readonly Membership[]
}

/** Viewing as someone lends none of this. */
export async function deciderOf(core: Core, caller: Caller): Promise<Decider> {
  const holdings = caller.id === null || caller.viewedBy ? new Map() : caller.holdings
  return { id: caller.id, holdings, owns: await ownershipsOf(core, caller) }
}

export function changesRoles({ holdings }: Decider): boolean {
  return sufficeToChangeRoles(holdings)
}

export function handles(decider: Decider, { team }: Wish): boolean {
  return changesRoles(decider) || decider.owns.some((own) => own.team.id === team?.id)
}

/** Whether they could give it to someone, if only for a while. */
export function couldGive(decider: Decider, wish: Wish, roles: RoleBook): boolean {
  return (
    handles(decider, wish) &&
    [...givenByWish(wish, roles).keys()].every((right) => covers(decider.holdings, right))
  )
}

/** Rule 4: no longer than they hold what it gives, unless it stops giving that sooner. */
export function longestGivenBy({ holdings }: Decider, wish: Wish, roles: RoleBook): number {
  return [...givenByWish(wish, roles)].reduce((soonest, [right, until]) => {
    const own = endOf(holdings, right) ?? 0
    return own < until ? Math.min(soonest, own) : soonest
  }, FOREVER)
}

/** Whom to tell of a request: the team's owners if any of them can decide it, and otherwise all who can. */
export async function decidersOf(
  core: Core,
  roles: RoleBook,
  wish: Wish,
  requesterId: number,
): Promise<Person[]> {
  const isAble = (person: Person): boolean => {
    const { id, status, memberships } = person
    const decider = {
      id,
      holdings: holdingsOf(person, roles),
      owns: memberships.filter(({ owner }) => owner),
    }
    return id !== requesterId && status === 'ACTIVE' && couldGive(decider, wish, roles)
  }
  const ownerIds = wish.team ? (await loadOwnerIds(core, [wish.team.id])).flat() : []
  const owners = (await loadPeople(core, ownerIds)).filter(isAble)
  if (owners.length > 0) return owners
  const granters = isAmong(holders(core, roles, 'update_company_user_permissions'))
  return (await peopleWhere(core, allOf([hasStatus(core, 'ACTIVE'), granters]))).filter(isAble)
}
