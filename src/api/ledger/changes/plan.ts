import type { Refusal } from '../../values/refusal.ts'
import { type Person, peopleWhere } from '../evaluator/people.ts'
import type { RoleBook } from '../evaluator/roles.ts'
import { hasGrantOf } from '../evaluator/sql-face.ts'
import { escalationsIn } from '../rules/escalation.ts'
import { lockOutsIn } from '../rules/last-admin.ts'
import type { Transaction } from '../transaction.ts'
import { addCustodyWarnings } from '../ways-in/custodians.ts'
import type { Change, RoleEdit } from './change.ts'
import { type Effect, effectsOf } from './effect.ts'

/** A change with all that follows from it. */
export interface Plan {
  /** One for each person named, in that order, and then for the other members of an edited role. */
  effects: Effect[]
  objections: Objection[]
}

/** Why a rule refuses a change, and whose part of it. */
export interface Objection {
  refusal: Refusal
  about: 'profile' | 'status' | 'roles'
  effects: readonly Effect[]
}

/** Works out a change's effects, warnings and refusals. Writes nothing. */
export async function planChange(tx: Transaction, change: Change): Promise<Plan> {
  const { people = [], roles: roleEdits = [] } = change
  const roles = { before: tx.roles, after: withEdits(tx.roles, roleEdits) }
  const named = new Set(people.map(({ person }) => person.id))
  const members = (await membersTouched(tx, roleEdits)).filter(({ id }) => !named.has(id))
  const effects = effectsOf([...people, ...members.map((person) => ({ person }))], roles)
  await addCustodyWarnings(tx, change, effects)
  const objections = [...escalationsIn(tx, change, effects, roles), ...(await lockOutsIn(tx, effects))]
  return { effects, objections }
}

/** The plan of a change that the rules allow. Otherwise the first refusal is thrown. */
export async function previewChange(tx: Transaction, change: Change): Promise<Plan> {
  const plan = await planChange(tx, change)
  if (plan.objections[0]) throw plan.objections[0].refusal
  return plan
}

function withEdits(roles: RoleBook, edits: readonly RoleEdit[]): RoleBook {
  if (edits.length === 0) return roles
  const edited = new Map(roles)
  for (const { before, after } of edits) {
    if (after) edited.set(after.id, after)
    else edited.delete(before.id)
  }
  return edited
}

async function membersTouched(tx: Transaction, edits: readonly RoleEdit[]): Promise<Person[]> {
  const roleIds = edits.flatMap(({ before, after }) =>
    before && (!after || `${before.permissions}` !== `${after.permissions}`) ? before.id : [],
  )
  return roleIds.length === 0 ? [] : peopleWhere(tx, hasGrantOf(tx, roleIds))
}
