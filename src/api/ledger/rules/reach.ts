import type { Policy } from '../../../policy/index.ts'
import { type Refusal, refusal } from '../../values/refusal.ts'
import { isOperator, isProvider, maySeeUser } from '../caller.ts'
import { permissionTitles } from '../evaluator/catalogue.ts'
import type { Right } from '../evaluator/holdings.ts'
import { covers, type Holdings, permissionsAmong, shortfall } from '../evaluator/holdings.ts'
import { type AccessFacts, givenTo } from '../evaluator/one-person.ts'
import type { Person } from '../evaluator/people.ts'
import type { RoleBook } from '../evaluator/roles.ts'
import { resourceIn, unplaced } from '../resource-key.ts'
import { typeTitle } from '../resources.ts'
import type { Transaction } from '../transaction.ts'

// Rule 4, as questions about one caller. escalation.ts asks them of a whole change.

/** Why the caller cannot hand out `needed`, if they cannot. `act` completes "You cannot …". */
export function beyondCaller(
  { caller, policy }: Transaction,
  needed: Holdings,
  act: string,
  userIds: number[] = [],
): Refusal | null {
  // A provider holds nothing: whoever gives its teams a role has chosen to let it hand that out.
  if (isOperator(caller) || isProvider(caller)) return null
  const holdings: Holdings = caller.id === null ? new Map() : caller.holdings
  const short = shortfall(holdings, needed)
  if (short.length === 0) return null
  const lacking = short.filter((right) => !covers(holdings, right))
  const cause =
    lacking.length > 0
      ? `you do not have ${rightsInWords(policy, lacking, holdings)} yourself`
      : `your own access to ${permissionTitles(policy, permissionsAmong(short))} ends sooner`
  return refusal('ESCALATION', `You cannot ${act}, because ${cause}.`, {
    permissions: permissionsAmong(short),
    userIds: userIds.map(String),
  })
}

/** It says where, if the caller might otherwise think that they do have them. */
function rightsInWords(policy: Policy, rights: Right[], holdings: Holdings): string {
  const titles = permissionTitles(policy, permissionsAmong(rights))
  const [permission, on] = unplaced(rights[0] ?? '')
  if (!permissionsAmong(holdings.keys()).includes(permission)) return titles
  if (!on) return `${titles} for the whole company`
  return `${titles} on that ${typeTitle(policy, resourceIn(on).type).toLowerCase()}`
}

/** Why the caller cannot edit, deactivate or reactivate a person, or get a link for them, if they cannot. */
export function beyondReach(tx: Transaction, person: Person, verb: string): Refusal | null {
  const refused = beyondCaller(tx, givenTo(person, tx.roles), `${verb} ${person.name}`, [person.id])
  if (!refused || maySeeUser(tx.caller, person.id)) return refused
  return refusal('ESCALATION', `You cannot ${verb} this person, because they have more access than you.`, {
    permissions: [],
    userIds: [String(person.id)],
  })
}

export function assertHolds(tx: Transaction, needed: Holdings, act: string): void {
  const refused = beyondCaller(tx, needed, act)
  if (refused) throw refused
}

export function assertWithinReach(tx: Transaction, person: Person, verb: string): void {
  const refused = beyondReach(tx, person, verb)
  if (refused) throw refused
}

/** Whether `holdings` cover all that a person's grants give, for as long. */
export function isWithinReach(
  holdings: Holdings,
  person: Omit<AccessFacts, 'status'>,
  roles: RoleBook,
): boolean {
  return shortfall(holdings, givenTo(person, roles)).length === 0
}
