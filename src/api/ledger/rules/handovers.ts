import { groupBy } from '../../values/lists.ts'
import type { Change } from '../changes/change.ts'
import type { Effect } from '../changes/effect.ts'
import type { Objection } from '../changes/plan.ts'
import type { TeamEffect } from '../changes/team-effect.ts'
import type { Holdings } from '../evaluator/holdings.ts'
import { givenBy, grantsThrough } from '../evaluator/one-person.ts'
import { keyOfGrant, rolesNotIn } from '../grants.ts'
import type { Transaction } from '../transaction.ts'
import { beyondCaller } from './reach.ts'

/** One thing that a change gives or takes away, which its caller must therefore hold. */
interface Handover {
  /** The same for all that need the same, so that a bulk change asks once. */
  key: string
  holder: Effect | TeamEffect
  /** Whether the refusal depends on this person, so that it names them as blocking it. */
  blocks: boolean
  /** Completes "You cannot …". */
  act: string
  needed(): Holdings
}

function isPersons(holder: Effect | TeamEffect): holder is Effect {
  return 'gained' in holder
}

export function grantsNamed(holder: Effect | TeamEffect, { undoes }: Change): Handover[] {
  const roles = holder.roles.after
  return (holder.edit.grant ?? []).map((grant) => ({
    key: `${grant.expiresAt} ${keyOfGrant(grant)}`,
    holder,
    // Only in an undo does the grant depend on whose it is.
    blocks: undoes !== undefined,
    act: `grant ${roles.get(grant.roleId)?.title}`,
    needed: () => givenBy([grant], roles),
  }))
}

export function revocationsNamed(holder: Effect | TeamEffect, now: number): Handover[] {
  const { edit, before, after } = holder
  const roles = holder.roles.before
  const removed = rolesNotIn(before.grants, after.grants)
  const lacked = (edit.revoke ?? []).filter((id) => !before.grants.some(({ roleId }) => roleId === id))
  const named = rolesNotIn([...lacked.map((roleId) => ({ roleId })), ...(edit.revokeOn ?? [])], removed)
  return [...named, ...removed].map((grant, index) => ({
    key: keyOfGrant(grant),
    holder,
    blocks: index >= named.length,
    act: `revoke ${roles.get(grant.roleId)?.title}`,
    needed: () => givenBy([{ ...grant, expiresAt: now }], roles),
  }))
}

/** Adding a member hands out the team's roles, and removing one revokes them. */
export function membershipsNamed(holder: Effect, now: number): Handover[] {
  const { edit, after, roles } = holder
  const joined = after.memberships.filter(({ team }) => edit.join?.some((one) => one.team.id === team.id))
  return [
    ...joined.map((membership) => {
      const { team, expiresAt } = membership
      const isNew = !edit.person.memberships.some((one) => one.team.id === team.id)
      return {
        key: `join ${team.id} ${expiresAt}`,
        holder,
        blocks: false,
        act: isNew ? `add people to ${team.name}` : `set this membership of ${team.name}`,
        needed: () => givenBy(grantsThrough(membership), roles.after),
      }
    }),
    ...(edit.leave ?? []).map((team) => ({
      key: `leave ${team.id}`,
      holder,
      blocks: false,
      act: `remove people from ${team.name}`,
      needed: () => givenBy(team.grants, roles.before, now),
    })),
  ]
}

export function objectionsTo(tx: Transaction, about: Objection['about'], handovers: Handover[]): Objection[] {
  const peopleAmong = (some: Handover[]): Effect[] => some.map(({ holder }) => holder).filter(isPersons)
  return [...groupBy(handovers, ({ key }) => key).values()].flatMap((same) => {
    const blockers = peopleAmong(same.filter(({ blocks }) => blocks)).map(({ before }) => before.id)
    const refused = same[0] && beyondCaller(tx, same[0].needed(), same[0].act, blockers)
    return refused ? { about, effects: peopleAmong(same), refusal: refused } : []
  })
}
