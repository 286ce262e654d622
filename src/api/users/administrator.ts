import { ADMIN } from '../../policy/index.ts'
import type { Change } from '../access/change.ts'
import { changeRoles } from '../access/change-roles.ts'
import { loadSubject } from '../access/subjects.ts'
import { createUser } from './create-user.ts'
import { setUserStatus, updateProfile } from './edit-user.ts'
import { findUserId } from './find-user.ts'
import { validProfile } from './profile.ts'

/** Makes whoever has this address an active, permanent administrator, creating them if need be. */
export async function ensureAdministrator(change: Change, email: string, name?: string): Promise<number> {
  let id = await findUserId(change, email)
  if (id === null) {
    const profile = validProfile({ email, name: name ?? email.split('@')[0] })
    id = (await createUser(change, { ...profile, status: 'ACTIVE' })).id
  } else {
    await setUserStatus(change, await loadSubject(change, id), 'ACTIVE')
    await updateProfile(change, id, { name })
  }
  await changeRoles(change, { userIds: [String(id)], grant: [{ roleId: ADMIN }] })
  return id
}
