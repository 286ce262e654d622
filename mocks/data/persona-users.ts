import {
  createTeam,
  findTeam,
  findUserId,
  newcomer,
  savePerson,
  type Transaction,
} from '../../src/api/index.ts'
import { passwords } from '../host/services.ts'
import { PASSWORD, type Persona } from '../personas.ts'

/** Gives the id of a persona's user, who is added if missing, and given the password if they have none. */
export async function ensurePersona(
  tx: Transaction,
  { name, email, roleId, owns }: Persona,
): Promise<number> {
  let id = await findUserId(tx, email)
  if (id === null) {
    const grant = roleId ? [{ roleId, expiresAt: null }] : []
    const team = owns && ((await findTeam(tx, owns)) ?? (await createTeam(tx, { name: owns })))
    const join = team ? [{ team, owner: true, expiresAt: null }] : []
    id = (await savePerson(tx, { person: newcomer({ name, email, title: null }, 'ACTIVE'), grant, join })).id
  }
  await tx.db
    .updateTable('users')
    .set({ password_hash: await passwords.hash(PASSWORD) })
    .where('id', '=', id)
    .where('password_hash', 'is', null)
    .execute()
  return id
}
