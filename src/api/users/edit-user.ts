import type { Change } from '../access/change.ts'
import { recordCustody } from '../access/custodians.ts'
import { assertAdminRemains, assertWithinReach } from '../access/rules.ts'
import type { Subject } from '../access/subjects.ts'
import { type AuditAction, editedFields, recordEvent } from '../audit/record.ts'
import { refusal } from '../errors.ts'
import type { UserInput } from '../generated.ts'
import { emailKey } from '../values/text.ts'
import { assertEmailIsFree } from './find-user.ts'
import { loadProfile, profileColumns, validProfile } from './profile.ts'

const STATUS_ACTIONS: Record<Subject['status'], AuditAction> = {
  ACTIVE: 'user.reactivated',
  INVITED: 'user.invited',
  DEACTIVATED: 'user.deactivated',
}

export function updateUser(change: Change, user: Subject, input: UserInput): Promise<void> {
  assertWithinReach(change, user, 'edit')
  return updateProfile(change, user.id, input)
}

/** Changes the fields that are given, without asking who may. */
export async function updateProfile(change: Change, id: number, input: UserInput): Promise<void> {
  const { db } = change
  const before = await loadProfile(change, id)
  const { email = before.email, name = before.name, title = before.title } = input
  const after = validProfile({ email, name, title })
  const edit = editedFields(before, after)
  if (!edit) return

  if (emailKey(after.email) !== emailKey(before.email)) {
    if (change.actor.tokenId !== null && change.actor.id === id) {
      throw refusal(
        'ESCALATION',
        "An API token cannot change its owner's e-mail address, because a reset sent there could set a password.",
      )
    }
    await assertEmailIsFree(change, after.email, id)
    await recordCustody(change, [id])
    // They may have gone to the old address.
    await db.deleteFrom('links').where('user_id', '=', id).execute()
  }
  await db.updateTable('users').set(profileColumns(after)).where('id', '=', id).execute()
  await recordEvent(change, { action: 'user.updated', subjectId: id, ...edit })
}

/** An invited user stays invited: only signing in shows that they can. */
export function setUserActive(change: Change, user: Subject, active: boolean): Promise<void> {
  return setUserStatus(
    change,
    user,
    !active ? 'DEACTIVATED' : user.status === 'INVITED' ? 'INVITED' : 'ACTIVE',
  )
}

/** Anyone who stops being active loses their sign-ins, tokens and links for good. */
export async function setUserStatus(
  change: Change,
  user: Subject,
  status: Subject['status'],
  action = STATUS_ACTIONS[status],
): Promise<void> {
  const { db } = change
  const deactivating = status === 'DEACTIVATED'
  assertWithinReach(change, user, deactivating ? 'deactivate' : 'reactivate')
  if (status === user.status) return
  await assertAdminRemains(change, [{ ...user, status }])

  await db.updateTable('users').set({ status }).where('id', '=', user.id).execute()
  if (status !== 'ACTIVE') {
    await db.deleteFrom('credentials').where('user_id', '=', user.id).execute()
    await db
      .deleteFrom('links')
      .where((eb) => eb('user_id', '=', user.id).or('issuer_id', '=', user.id))
      .execute()
  }
  await recordEvent(change, {
    action,
    subjectId: user.id,
    before: [user.status],
    after: [status],
  })
}
