import { findUserId, newcomer, savePerson, type Transaction } from '../../src/api/index.ts'
import { passwords } from '../host/services.ts'
import { PASSWORD, type Persona } from '../personas.ts'

/** Gives the id of a persona's user, who is added if missing, and given the password if they have none. */
export async function ensurePersona(tx: Transaction, { name, email, roleId }: Persona): Promise<number> {
  let id = await findUserId(tx, email)
  if (id === null) {
    const grant = roleId ? [{ roleId, expiresAt: null }] : []
    id = (await savePerson(tx, { person: newcomer({ name, email, title: null }, 'ACTIVE'), grant })).id
  }
  await tx.db
    .updateTable('users')
    .set({ password_hash: await passwords.hash(PASSWORD) })
    .where('id', '=', id)
    .where('password_hash', 'is', null)
    .execute()
  return id
}
