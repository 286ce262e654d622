import { savePerson } from '../../ledger/changes/save.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { confirmUser } from './confirm.ts'
import type { Device } from './device.ts'
import { type Method, type NewSession, startSession } from './sessions.ts'

/** Lets in an active or invited user who came by a link or by single sign-on. */
export async function admit(
  tx: Transaction,
  userId: number,
  method: Method,
  device: Device,
): Promise<NewSession> {
  await acceptInvitation(tx, userId)
  if (await provesAddress(tx, userId, method)) await confirmUser(tx, userId)
  return startSession(tx, userId, method, device)
}

// A link that its issuer saw proves nothing, and a provider proves only the address that it knows.
async function provesAddress({ db }: Transaction, userId: number, method: Method): Promise<boolean> {
  if (method !== 'single_sign_on') return method === 'mail'
  const identity = await db
    .selectFrom('identities')
    .innerJoin('users', 'users.id', 'identities.user_id')
    .select('user_id')
    .where('user_id', '=', userId)
    .whereRef('identities.email_key', '=', 'users.email_key')
    .executeTakeFirst()
  return identity !== undefined
}

/** An invited user becomes active by signing in for the first time. */
async function acceptInvitation(tx: Transaction, userId: number): Promise<void> {
  const person = await loadPerson(tx, userId)
  if (person.status !== 'INVITED') return
  await savePerson(tx, { person, status: 'ACTIVE', statusAction: 'invitation.accepted' })
  await tx.db.deleteFrom('links').where('user_id', '=', userId).where('purpose', '=', 'INVITATION').execute()
}
