import { ADMIN } from '../../../policy/index.ts'
import { findUserId, loadPerson } from '../../ledger/people.ts'
import { regrant, saveRegrants } from '../../ledger/regrant.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { createUser } from './create-user.ts'
import { setUserStatus, updateProfile } from './edit-user.ts'
import { validProfile } from './profile.ts'

/** Makes whoever has this address an active, permanent administrator, creating them if need be. */
export async function ensureAdministrator(tx: Transaction, email: string, name?: string): Promise<number> {
  let id = await findUserId(tx, email)
  if (id === null) {
    const profile = validProfile({ email, name: name ?? email.split('@')[0] })
    id = (await createUser(tx, { ...profile, status: 'ACTIVE' })).id
  } else {
    await setUserStatus(tx, await loadPerson(tx, id), 'ACTIVE')
    await updateProfile(tx, id, { name })
  }
  const user = await loadPerson(tx, id)
  const others = user.grants.filter(({ roleId }) => roleId !== ADMIN)
  await saveRegrants(tx, [regrant(tx, user, [...others, { roleId: ADMIN, expiresAt: null }])])
  return id
}
