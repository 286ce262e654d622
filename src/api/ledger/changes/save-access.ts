import type { GranteeColumn } from '../evaluator/load-grants.ts'
import type { Membership } from '../evaluator/teams.ts'
import type { MemberTerms } from '../events/details.ts'
import type { NewEvent } from '../events/record.ts'
import { recordEach } from '../events/record.ts'
import type { Grant } from '../grants.ts'
import { companyWide, keyOfGrant } from '../grants.ts'
import type { Transaction } from '../transaction.ts'
import type { Change } from './change.ts'
import { changesGrants, closedGrants, openedGrants } from './edit-grants.ts'
import type { Effect } from './effect.ts'
import { membershipChanges } from './effect.ts'
import type { TeamEffect } from './team-effect.ts'
import { writeGrants, writeMemberships } from './write-facts.ts'

/** A change that is being saved, with the id by which it can be undone. */
export interface Saving {
  tx: Transaction
  change: Change
  id: number | null
}

/** One event for each person or team, however many members the team has. */
export async function saveGrants(
  { tx, change: { undoes, reason }, id }: Saving,
  holder: GranteeColumn,
  effects: readonly (Effect | TeamEffect)[],
): Promise<void> {
  const logged = await recordEach(tx, effects.filter(changesGrants), (effect) => {
    // There may be thousands on resources, so of those the event has only the ones that differ.
    const listed = (all: readonly Grant[], differing: Grant[]): Grant[] => [
      ...companyWide(all),
      ...differing.filter(({ on }) => on),
    ]
    const before = listed(effect.before.grants, closedGrants(effect))
    const after = listed(effect.after.grants, openedGrants(effect))
    const event: NewEvent =
      holder === 'user_id'
        ? {
            action: undoes ? 'roles.undone' : 'roles.changed',
            subjectId: effect.after.id,
            detail: { before, after },
          }
        : {
            action: 'team.roles_changed',
            teamId: effect.after.id,
            detail: { before, after, undo: undoes && true },
          }
    return {
      ...event,
      reason,
      before: before.map(keyOfGrant),
      after: after.map(keyOfGrant),
      roleChangeId: id,
    }
  })
  await writeGrants(tx, holder, logged)
}

/** `begun` includes those whose end date or ownership changes. */
export async function saveMemberships(
  { tx, change: { undoes, reason }, id }: Saving,
  effects: readonly Effect[],
  which: 'begun' | 'ended',
): Promise<void> {
  const changes = effects
    .flatMap((effect) => membershipChanges(effect).map((one) => ({ ...one, userId: effect.after.id })))
    .filter(({ after }) => (after ? 'begun' : 'ended') === which)
  const termsOf = (one?: Membership): MemberTerms | undefined =>
    one && { owner: one.owner, expiresAt: one.expiresAt }
  const kindOf = (one?: Membership): string[] => (one ? [one.owner ? 'owner' : 'member'] : [])
  const logged = await recordEach(tx, changes, ({ userId, team, before, after }) => ({
    action: before && after ? 'member.updated' : after ? 'member.added' : 'member.removed',
    subjectId: userId,
    teamId: team.id,
    reason,
    before: kindOf(before),
    after: kindOf(after),
    detail: { before: termsOf(before), after: termsOf(after), undo: undoes && true },
    roleChangeId: id,
  }))
  await writeMemberships(tx, logged)
}
