import { refusal } from '../../values/refusal.ts'
import type { Caller } from '../caller.ts'
import {
  assertPermitted,
  isProvider,
  mayChangeRoles,
  NEEDED_TO_CHANGE_ROLES,
  personBehind,
} from '../caller.ts'
import type { Effect } from '../changes/effect.ts'
import type { Objection } from '../changes/plan.ts'
import type { Core } from '../core.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import type { Membership } from '../evaluator/teams.ts'
import { loadMemberships } from '../evaluator/teams.ts'
import type { Transaction } from '../transaction.ts'

/** The memberships through which the caller owns a team. It needs no permission, so a narrowed sign-in has none. */
export async function ownershipsOf(core: Core, caller: Caller): Promise<Membership[]> {
  const id = personBehind(caller)
  if (id === null) return []
  return (await loadMemberships(core, [id])).get(id)?.filter(({ owner }) => owner) ?? []
}

/** It takes what changing a person's roles does, or owning each of the teams. Rule 4 holds for an owner too. */
export async function assertMayChangeMembers(tx: Transaction, teamIds: readonly number[]): Promise<void> {
  if (mayChangeRoles(tx.caller)) return
  const owned = new Set((await ownershipsOf(tx, tx.caller)).map(({ team }) => team.id))
  if (!teamIds.every((id) => owned.has(id))) assertPermitted(tx.caller, NEEDED_TO_CHANGE_ROLES)
}

/** Rule 4 for memberships themselves. Otherwise an owner could outlast their term while the team has no lasting role. */
export async function outlastingOwnersIn(tx: Transaction, effects: readonly Effect[]): Promise<Objection[]> {
  if (mayChangeRoles(tx.caller)) return []
  const given = effects.flatMap((effect) =>
    (effect.edit.join ?? []).filter((one) => givesMore(effect, one)).map((one) => ({ effect, ...one })),
  )
  if (given.length === 0) return []
  const own = new Map((await ownershipsOf(tx, tx.caller)).map((one) => [one.team.id, endOf(one)]))
  function mayGive(membership: Membership): boolean {
    // The provider owns no team. It names the members of those that it manages, and never their owners.
    if (isProvider(tx.caller)) return !membership.owner
    const ownEnd = own.get(membership.team.id)
    return ownEnd !== undefined && endOf(membership) <= ownEnd
  }
  return given
    .filter((one) => !mayGive(one))
    .map(({ effect, team, owner }) => ({
      about: 'teams',
      effects: [effect],
      refusal: refusal(
        'ESCALATION',
        owner
          ? `You cannot make someone an owner of ${team.name} for longer than you are one.`
          : `You cannot make someone a member of ${team.name} for longer than you own it.`,
        { permissions: [], userIds: [] },
      ),
    }))
}

const endOf = ({ expiresAt }: Membership): number => expiresAt ?? FOREVER

function givesMore({ before }: Effect, joining: Membership): boolean {
  const held = before.memberships.find(({ team }) => team.id === joining.team.id)
  return joining.owner || !held || endOf(joining) > endOf(held)
}
