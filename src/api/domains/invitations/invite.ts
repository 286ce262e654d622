import type { InviteInput } from '../../generated.ts'
import { assertPermitted, holds, NEEDED_TO_CHANGE_ROLES, nameFor } from '../../ledger/caller.ts'
import { endingAccess, newcomer, type PersonEdit, validReason } from '../../ledger/changes/change.ts'
import { savePerson } from '../../ledger/changes/save.ts'
import { findUserId, loadPerson, type Person } from '../../ledger/evaluator/people.ts'
import { loadTeams } from '../../ledger/evaluator/teams.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { type Profile, validProfile } from '../../ledger/profile.ts'
import { assertMayChangeMembers } from '../../ledger/rules/owners.ts'
import { assertWithinReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { requestedGrants } from '../access/index.ts'
import { NEEDED_TO_INVITE_EXISTING, sortInvitees } from './invite-many.ts'
import { type IssuedLink, issue } from './issued-link.ts'
import { assertVisible } from './pending.ts'
import { findWithdrawnId } from './withdrawn.ts'

export async function inviteUser(tx: Transaction, input: InviteInput): Promise<IssuedLink> {
  if (input.grant?.length) assertPermitted(tx.caller, NEEDED_TO_CHANGE_ROLES)
  const teamIds = input.teamIds ?? []
  await assertMayChangeMembers(tx, teamIds.map(rowId))
  const profile = validProfile(input)
  const join = (await loadTeams(tx, teamIds)).map((team) => ({ team, owner: false, expiresAt: null }))
  const grant = await requestedGrants(tx, input.grant ?? [])
  const reason = validReason(input.reason)
  const invited = await savePerson(tx, { ...(await invitee(tx, profile)), grant, join }, reason)
  return issue(tx, invited, 'INVITATION')
}

/** The audit log refers to users, so none is ever deleted: a withdrawn address gets its old record back. */
async function invitee(tx: Transaction, profile: Profile): Promise<PersonEdit> {
  const id = await findWithdrawnId(tx, profile.email)
  if (id === null) {
    await assertNotWaiting(tx, profile.email)
    return { person: newcomer(profile, 'INVITED') }
  }
  const person = await loadPerson(tx, id)
  return { person, profile, status: 'INVITED', leavesAt: null }
}

/** Someone who was imported needs no second record, only a link. */
async function assertNotWaiting(tx: Transaction, email: string): Promise<void> {
  const id =
    NEEDED_TO_INVITE_EXISTING.every((permission) => holds(tx.caller, permission)) &&
    (await findUserId(tx, email))
  const [person] = id ? (await sortInvitees(tx, { userIds: [String(id)] })).invitable : []
  if (!person) return
  throw refusal(
    'BAD_USER_INPUT',
    `Someone already has the e-mail address ${quoted(email)}: ${person.name}, who has never signed in.`,
    {
      field: 'email',
      invitableId: String(person.id),
    },
  )
}

export async function renewInvitation(tx: Transaction, userId: string): Promise<IssuedLink> {
  const user = await loadInvitee(tx, userId, 'renew the invitation of')
  await tx.db.deleteFrom('links').where('user_id', '=', user.id).execute()
  await recordEvent(tx, { action: 'invitation.renewed', subjectId: user.id })
  return issue(tx, user, 'INVITATION')
}

export async function withdrawInvitation(
  tx: Transaction,
  userId: string,
  reason?: string | null,
): Promise<void> {
  const invited = await loadInvitee(tx, userId, 'withdraw the invitation of')
  // Otherwise they would count as members, and reactivating would hand out roles that nobody has chosen since.
  const person = await savePerson(tx, endingAccess(invited), 'The invitation was withdrawn.')
  await savePerson(
    tx,
    { person, status: 'DEACTIVATED', statusAction: 'invitation.withdrawn' },
    validReason(reason),
  )
}

async function loadInvitee(tx: Transaction, userId: string, verb: string): Promise<Person> {
  await assertVisible(tx, tx.caller, userId)
  const user = await loadPerson(tx, userId)
  if (user.status !== 'INVITED') {
    const cause = user.status === 'ACTIVE' ? 'has already joined' : 'is no longer invited'
    throw refusal('CONFLICT', `${nameFor(tx.caller, user, 'This person')} ${cause}.`)
  }
  assertWithinReach(tx, user, verb)
  return user
}
