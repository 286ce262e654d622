import type { Team } from '../evaluator/teams.ts'
import type { TeamEdit } from './change.ts'
import type { RoleBooks, Setting } from './edit-grants.ts'
import { changesGrants, editedGrants } from './edit-grants.ts'

/** What a change does to a team itself. What that means for each member is an `Effect`. */
export interface TeamEffect {
  edit: TeamEdit
  before: Team
  after: Team
  roles: RoleBooks
}

export function teamEffectOf(edit: TeamEdit, setting: Setting): TeamEffect {
  const { team, definition, deleted = team.deleted } = edit
  const grants = deleted ? [] : editedGrants(team.grants, edit, setting)
  return { edit, before: team, after: { ...team, ...definition, deleted, grants }, roles: setting.roles }
}

export function touchesMembers(effect: TeamEffect): boolean {
  return effect.after.deleted || changesGrants(effect)
}
