import type { InviteInput } from '../../generated.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { assertPermitted } from '../../ledger/holdings.ts'
import { loadPerson, type Person } from '../../ledger/people.ts'
import { assertMayGrant, changesGrants, regrant, saveRegrants } from '../../ledger/regrant.ts'
import { assertWithinReach } from '../../ledger/rules.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { NEEDED_TO_CHANGE_ROLES } from '../../ledger/viewer.ts'
import { refusal } from '../../values/refusal.ts'
import { requestedGrants } from '../access/index.ts'
import { createUser, type Profile, setUserStatus, updateProfile, validProfile } from '../users/index.ts'
import { type IssuedLink, issue } from './issued-link.ts'
import { assertVisible } from './pending.ts'
import { findWithdrawnId } from './withdrawn.ts'

export async function inviteUser(tx: Transaction, input: InviteInput): Promise<IssuedLink> {
  if (input.grant?.length) assertPermitted(tx.actor.holdings, NEEDED_TO_CHANGE_ROLES)
  const profile = validProfile(input)
  const grants = requestedGrants(tx, input.grant ?? [])
  for (const grant of grants) assertMayGrant(tx, grant)

  const user = await invitee(tx, profile)
  const roles = regrant(tx, user, grants)
  if (changesGrants(roles)) await saveRegrants(tx, [roles])
  return issue(tx, { ...user, grants: roles.after }, 'INVITATION')
}

/** The audit log refers to users, so none is ever deleted: a withdrawn address gets its old record back. */
async function invitee(tx: Transaction, profile: Profile): Promise<Person> {
  const id = await findWithdrawnId(tx, profile.email)
  if (id === null) return createUser(tx, { ...profile, status: 'INVITED' })
  await updateProfile(tx, id, profile)
  await setUserStatus(tx, await loadPerson(tx, id), 'INVITED')
  return loadPerson(tx, id)
}

export async function renewInvitation(tx: Transaction, userId: string): Promise<IssuedLink> {
  const user = await loadInvitee(tx, userId, 'renew the invitation of')
  await tx.db.deleteFrom('links').where('user_id', '=', user.id).execute()
  await recordEvent(tx, { action: 'invitation.renewed', subjectId: user.id })
  return issue(tx, user, 'INVITATION')
}

export async function withdrawInvitation(tx: Transaction, userId: string): Promise<void> {
  const user = await loadInvitee(tx, userId, 'withdraw the invitation of')
  // Otherwise they would count as members, and reactivating would hand out roles that nobody has chosen since.
  if (user.grants.length > 0) {
    await saveRegrants(tx, [regrant(tx, user, [])], { reason: 'The invitation was withdrawn.' })
  }
  await setUserStatus(tx, user, 'DEACTIVATED', 'invitation.withdrawn')
}

async function loadInvitee(tx: Transaction, userId: string, verb: string): Promise<Person> {
  await assertVisible(tx, tx.actor, userId)
  const user = await loadPerson(tx, userId)
  if (user.status !== 'INVITED') {
    const cause = user.status === 'ACTIVE' ? 'has already joined' : 'is no longer invited'
    throw refusal('CONFLICT', `${user.name} ${cause}.`)
  }
  assertWithinReach(tx, user, verb)
  return user
}
