import type { Change } from '../access/change.ts'
import { requestedGrants } from '../access/change-roles.ts'
import { assertPermitted } from '../access/holdings.ts'
import { assertMayGrant, changesGrants, regrant, saveRegrants } from '../access/regrant.ts'
import { assertWithinReach } from '../access/rules.ts'
import { loadSubject, type Subject } from '../access/subjects.ts'
import { NEEDED_TO_CHANGE_ROLES } from '../access/viewer.ts'
import { recordEvent } from '../audit/record.ts'
import { refusal } from '../errors.ts'
import type { InviteInput } from '../generated.ts'
import { createUser } from '../users/create-user.ts'
import { setUserStatus, updateProfile } from '../users/edit-user.ts'
import { type Profile, validProfile } from '../users/profile.ts'
import { type IssuedLink, issue } from './issued-link.ts'
import { assertVisible } from './pending.ts'
import { findWithdrawnId } from './withdrawn.ts'

export async function inviteUser(change: Change, input: InviteInput): Promise<IssuedLink> {
  if (input.grant?.length) assertPermitted(change.actor.holdings, NEEDED_TO_CHANGE_ROLES)
  const profile = validProfile(input)
  const grants = requestedGrants(change, input.grant ?? [])
  for (const grant of grants) assertMayGrant(change, grant)

  const user = await invitee(change, profile)
  const roles = regrant(change, user, grants)
  if (changesGrants(roles)) await saveRegrants(change, [roles])
  return issue(change, { ...user, grants: roles.after }, 'INVITATION')
}

/** The audit log refers to users, so none is ever deleted: a withdrawn address gets its old record back. */
async function invitee(change: Change, profile: Profile): Promise<Subject> {
  const id = await findWithdrawnId(change, profile.email)
  if (id === null) return createUser(change, { ...profile, status: 'INVITED' })
  await updateProfile(change, id, profile)
  await setUserStatus(change, await loadSubject(change, id), 'INVITED')
  return loadSubject(change, id)
}

export async function renewInvitation(change: Change, userId: string): Promise<IssuedLink> {
  const user = await loadInvitee(change, userId, 'renew the invitation of')
  await change.db.deleteFrom('links').where('user_id', '=', user.id).execute()
  await recordEvent(change, { action: 'invitation.renewed', subjectId: user.id })
  return issue(change, user, 'INVITATION')
}

export async function withdrawInvitation(change: Change, userId: string): Promise<void> {
  const user = await loadInvitee(change, userId, 'withdraw the invitation of')
  // Otherwise they would count as members, and reactivating would hand out roles that nobody has chosen since.
  if (user.grants.length > 0) {
    await saveRegrants(change, [regrant(change, user, [])], { reason: 'The invitation was withdrawn.' })
  }
  await setUserStatus(change, user, 'DEACTIVATED', 'invitation.withdrawn')
}

async function loadInvitee(change: Change, userId: string, verb: string): Promise<Subject> {
  await assertVisible(change, change.actor, userId)
  const user = await loadSubject(change, userId)
  if (user.status !== 'INVITED') {
    const cause = user.status === 'ACTIVE' ? 'has already joined' : 'is no longer invited'
    throw refusal('CONFLICT', `${user.name} ${cause}.`)
  }
  assertWithinReach(change, user, verb)
  return user
}
