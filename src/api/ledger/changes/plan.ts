import { isAmong } from '../../db/user-sets.ts'
import { notAmong } from '../../values/lists.ts'
import type { Refusal } from '../../values/refusal.ts'
import { giveWay, mapInTurns } from '../../values/turns.ts'
import { members, userIdsWhere } from '../evaluator/in-sql.ts'
import { granteesOf } from '../evaluator/load-grants.ts'
import { peopleWithIds } from '../evaluator/people.ts'
import type { RoleBook } from '../evaluator/roles.ts'
import { teamsById } from '../evaluator/teams.ts'
import { escalationsIn } from '../rules/escalation.ts'
import { lastAdminLossesIn } from '../rules/last-admin.ts'
import { limitsPassedIn } from '../rules/limits.ts'
import { managedEditsIn } from '../rules/managed.ts'
import { outlastingOwnersIn } from '../rules/owners.ts'
import { pairsBroughtTogetherIn } from '../rules/separation.ts'
import { takenIdentifiersIn } from '../rules/taken-identifiers.ts'
import type { Transaction } from '../transaction.ts'
import { addCustodyWarnings } from '../ways-in/custodians.ts'
import type { Change, RoleEdit } from './change.ts'
import { type Effect, effectIn } from './effect.ts'
import type { TeamEffect } from './team-effect.ts'
import { teamEffectOf, touchesMembers } from './team-effect.ts'

/** A change with all that follows from it. */
export interface Plan {
  /** One for each person named, in that order, and then for the others whom an edited role, team or resource reaches. */
  effects: Effect[]
  /** The same for teams. */
  teams: TeamEffect[]
  objections: Objection[]
}

/** Why a rule refuses a change, and whose part of it. */
export interface Objection {
  refusal: Refusal
  about: 'profile' | 'status' | 'roles' | 'teams'
  effects: readonly Effect[]
}

/** Works out a change's effects, warnings and refusals. Writes nothing. */
export async function planChange(tx: Transaction, change: Change): Promise<Plan> {
  const { people = [], teams: teamEdits = [], roles: roleEdits = [], resources = [] } = change
  const roles = { before: tx.roles, after: withEdits(tx.roles, roleEdits) }
  const removedResources = new Set(resources.flatMap(({ key, removed }) => (removed ? key : [])))
  const touched = await granteesOf(tx, alteredRoleIds(roleEdits), [...removedResources])

  const touchedTeams = notAmong(
    touched.teamIds,
    teamEdits.map(({ team }) => team.id),
    Number,
  )
  const otherTeams = [...(await teamsById(tx, touchedTeams)).values()].map((team) => ({ team }))
  const teams = [...teamEdits, ...otherTeams].map((edit) => teamEffectOf(edit, { roles, removedResources }))

  const reachingTeams = [...touched.teamIds, ...teams.filter(touchesMembers).map(({ before }) => before.id)]
  const reached = [...touched.userIds, ...(await memberIdsOf(tx, reachingTeams))]
  const otherIds = notAmong(
    reached,
    people.map(({ person }) => person.id),
    Number,
  )
  const others = await peopleWithIds(tx, otherIds)
  const effectOf = effectIn({
    roles,
    removedResources,
    teams: new Map(teams.map(({ after }) => [after.id, after])),
  })
  const effects = await mapInTurns([...people, ...others.map((person) => ({ person }))], effectOf)

  await addCustodyWarnings(tx, change, effects)
  const rules = [
    () => managedEditsIn(tx, change, { effects, teams }),
    () => limitsPassedIn({ effects, teams }),
    () => escalationsIn(tx, change, { effects, teams }),
    () => outlastingOwnersIn(tx, effects),
    () => lastAdminLossesIn(tx, effects),
    () => pairsBroughtTogetherIn(tx, effects),
    () => takenIdentifiersIn(tx, effects),
  ]
  let objections: Objection[] = []
  for (const rule of rules) {
    objections = objections.concat(await rule())
    await giveWay()
  }
  return { effects, teams, objections }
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

function alteredRoleIds(edits: readonly RoleEdit[]): string[] {
  return edits.flatMap(({ before, after }) =>
    before && (!after || `${before.permissions}` !== `${after.permissions}`) ? before.id : [],
  )
}

async function memberIdsOf(tx: Transaction, teamIds: number[]): Promise<number[]> {
  return teamIds.length === 0 ? [] : userIdsWhere(tx, isAmong(members(tx, teamIds)))
}
