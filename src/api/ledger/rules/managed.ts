import { ADMIN } from '../../../policy/index.ts'
import { type Refusal, refusal } from '../../values/refusal.ts'
import { mapInTurns } from '../../values/turns.ts'
import type { Caller } from '../caller.ts'
import { isProvider, nameFor } from '../caller.ts'
import type { Change } from '../changes/change.ts'
import { openedGrants } from '../changes/edit-grants.ts'
import { changesAddress, changesProfile, type Effect } from '../changes/effect.ts'
import type { Objection, Plan } from '../changes/plan.ts'
import type { TeamEffect } from '../changes/team-effect.ts'
import type { Person } from '../evaluator/people.ts'
import { isDirectorys, type Team } from '../evaluator/teams.ts'
import type { Transaction } from '../transaction.ts'

// What the identity provider manages is its alone to change, and it changes nothing else.

export async function managedEditsIn(
  { caller }: Transaction,
  change: Change,
  { effects, teams }: Pick<Plan, 'effects' | 'teams'>,
): Promise<Objection[]> {
  const objections: Objection[] = []
  const object = (about: Objection['about'], whose: Effect[], refused: Refusal | null | undefined): void => {
    if (refused) objections.push({ about, effects: whose, refusal: refused })
  }
  const definesRoles = Boolean(change.roles?.length || change.resources?.length)
  if (
    isProvider(caller) &&
    (definesRoles || [...effects, ...teams].some((one) => openedGrants(one).length > 0))
  )
    object(
      'roles',
      [],
      refusal('ESCALATION', 'Roles are given in Roledesk, and never by the identity provider.'),
    )
  for (const effect of teams) object('teams', [], teamRefusal(caller, effect))
  await mapInTurns(effects, (effect) => {
    object('profile', [effect], profileRefusal(caller, effect))
    object('status', [effect], returnRefusal(caller, effect))
    object('teams', [effect], membershipRefusal(caller, effect))
  })
  return objections
}

/** Whatever their status, and however soon it ends. */
export function hasAdmin({ grants }: Pick<Person, 'grants'>): boolean {
  return grants.some(({ roleId }) => roleId === ADMIN)
}

/** Either the directory or a person can bring someone back, and never both. */
export function isDirectorysToReactivate(person: Person): boolean {
  const { directory, deactivatedByDirectory, leftAt } = person
  return directory === 'managed' && deactivatedByDirectory && leftAt === null && !hasAdmin(person)
}

function managed(message: string, person?: Person): Refusal {
  return refusal('CONFLICT', message, { managed: true, userIds: person ? [String(person.id)] : [] })
}

function profileRefusal(caller: Caller, effect: Effect): Refusal | null {
  const { before, after } = effect
  if (caller.kind === 'directory') {
    if (!changesAddress(effect) || !hasAdmin(before)) return null
    return managed(
      `${before.name} is an administrator, whose e-mail address the directory cannot change. Change it on their page in Roledesk.`,
      before,
    )
  }
  // The directory cannot change an administrator's address, so somebody else must be able to.
  const changed = hasAdmin(before) ? { ...effect, after: { ...after, email: before.email } } : effect
  if (before.directory !== 'managed' || !changesProfile(changed)) return null
  return managed(
    `The details of ${nameFor(caller, before)} come from the directory. Change them there.`,
    before,
  )
}

function returnRefusal(caller: Caller, { before, after }: Effect): Refusal | null {
  if (before.status !== 'DEACTIVATED' || after.status === 'DEACTIVATED') return null
  if (caller.kind !== 'directory') {
    // With the grants that they will have, so that `roledesk admin` can always let someone in.
    if (!isDirectorysToReactivate({ ...before, grants: after.grants })) return null
    return managed(
      `The directory deactivated ${nameFor(caller, before)}. Enable their account there.`,
      before,
    )
  }
  if (isDirectorysToReactivate(before)) return null
  const cause = hasAdmin(before)
    ? 'is an administrator'
    : before.leftAt === null
      ? 'was deactivated in Roledesk or before this connection'
      : 'has passed their leaving date'
  return managed(
    `${before.name} ${cause}, so the directory cannot reactivate them. Reactivate them on their page in Roledesk.`,
    before,
  )
}

function choosesMembersOf(caller: Caller, team: Team): boolean {
  if (!team.managed) return !isProvider(caller)
  return caller.kind === (isDirectorys(team) ? 'directory' : 'groups claim')
}

function membershipRefusal(caller: Caller, { edit }: Effect): Refusal | null {
  const left = edit.ties?.directory === 'deleted' ? [] : (edit.leave ?? [])
  const team = [...left, ...(edit.join ?? []).map((one) => one.team)].find(
    (one) => !choosesMembersOf(caller, one),
  )
  if (!team) return null
  if (!team.managed) return managed(`The members of ${team.name} are chosen in Roledesk.`)
  const source = isDirectorys(team) ? 'the directory' : 'a group at single sign-on'
  return managed(`The members of ${team.name} come from ${source}. Change them there.`)
}

function teamRefusal(caller: Caller, { before, after }: TeamEffect): Refusal | null {
  const comesOrGoes = before.id === 0 || before.deleted !== after.deleted
  const isRedefined = comesOrGoes || before.name !== after.name || before.claimGroup !== after.claimGroup
  if (isDirectorys(before) || isProvider(caller)) {
    if (!isRedefined || choosesMembersOf(caller, before)) return null
    return managed(`The team ${before.name} comes from the directory. Change it there.`)
  }
  if (!comesOrGoes || !before.managed) return null
  return managed(`The team ${before.name} is linked to a group at single sign-on. Unlink it first.`)
}
