import type { Change } from '../../src/api/access/change.ts'
import { changeRoles } from '../../src/api/access/change-roles.ts'
import { createUser } from '../../src/api/users/create-user.ts'
import { findUserId } from '../../src/api/users/find-user.ts'
import { passwords } from '../host/services.ts'
import { PASSWORD, type Persona } from '../personas.ts'

/** Gives the id of a persona's user, who is added if missing, and given the password if they have none. */
export async function ensurePersona(change: Change, { name, email, roleId }: Persona): Promise<number> {
  let id = await findUserId(change, email)
  if (id === null) {
    id = (await createUser(change, { name, email, title: null, status: 'ACTIVE' })).id
    if (roleId) await changeRoles(change, { userIds: [String(id)], grant: [{ roleId }] })
  }
  await change.db
    .updateTable('users')
    .set({ password_hash: await passwords.hash(PASSWORD) })
    .where('id', '=', id)
    .where('password_hash', 'is', null)
    .execute()
  return id
}
