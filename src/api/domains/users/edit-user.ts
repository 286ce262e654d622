import type { UserInput } from '../../generated.ts'
import { recordCustody } from '../../ledger/custodians.ts'
import { type AuditAction, editedFields, recordEvent } from '../../ledger/events/record.ts'
import { assertEmailIsFree, type Person } from '../../ledger/people.ts'
import { assertAdminRemains, assertWithinReach } from '../../ledger/rules.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import { emailKey } from '../../values/text.ts'
import { loadProfile, profileColumns, validProfile } from './profile.ts'

const STATUS_ACTIONS: Record<Person['status'], AuditAction> = {
  ACTIVE: 'user.reactivated',
  INVITED: 'user.invited',
  DEACTIVATED: 'user.deactivated',
}

export function updateUser(tx: Transaction, user: Person, input: UserInput): Promise<void> {
  assertWithinReach(tx, user, 'edit')
  return updateProfile(tx, user.id, input)
}

/** Changes the fields that are given, without asking who may. */
export async function updateProfile(tx: Transaction, id: number, input: UserInput): Promise<void> {
  const { db } = tx
  const before = await loadProfile(tx, id)
  const { email = before.email, name = before.name, title = before.title } = input
  const after = validProfile({ email, name, title })
  const edit = editedFields(before, after)
  if (!edit) return

  if (emailKey(after.email) !== emailKey(before.email)) {
    if (tx.actor.tokenId !== null && tx.actor.id === id) {
      throw refusal(
        'ESCALATION',
        "An API token cannot change its owner's e-mail address, because a reset sent there could set a password.",
      )
    }
    await assertEmailIsFree(tx, after.email, id)
    await recordCustody(tx, [id])
    // They may have gone to the old address.
    await db.deleteFrom('links').where('user_id', '=', id).execute()
  }
  await db.updateTable('users').set(profileColumns(after)).where('id', '=', id).execute()
  await recordEvent(tx, { action: 'user.updated', subjectId: id, ...edit })
}

/** An invited user stays invited: only signing in shows that they can. */
export function setUserActive(tx: Transaction, user: Person, active: boolean): Promise<void> {
  return setUserStatus(tx, user, !active ? 'DEACTIVATED' : user.status === 'INVITED' ? 'INVITED' : 'ACTIVE')
}

/** Anyone who stops being active loses their sign-ins, tokens and links for good. */
export async function setUserStatus(
  tx: Transaction,
  user: Person,
  status: Person['status'],
  action = STATUS_ACTIONS[status],
): Promise<void> {
  const { db } = tx
  const deactivating = status === 'DEACTIVATED'
  assertWithinReach(tx, user, deactivating ? 'deactivate' : 'reactivate')
  if (status === user.status) return
  await assertAdminRemains(tx, [{ ...user, status }])

  await db.updateTable('users').set({ status }).where('id', '=', user.id).execute()
  if (status !== 'ACTIVE') {
    await db.deleteFrom('credentials').where('user_id', '=', user.id).execute()
    await db
      .deleteFrom('links')
      .where((eb) => eb('user_id', '=', user.id).or('issuer_id', '=', user.id))
      .execute()
  }
  await recordEvent(tx, {
    action,
    subjectId: user.id,
    before: [user.status],
    after: [status],
  })
}
