import { recordEvent } from '../../ledger/events/record.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { endSessions } from './sessions.ts'

/**
 * Rule 4: whoever has the user's address is signing in, so their custodians no longer count. That is only
 * true once every other way in is gone, since a custodian may have signed in as them and left one behind.
 */
export async function confirmUser(tx: Transaction, userId: number): Promise<void> {
  const { db } = tx
  const custodian = await db
    .selectFrom('custodians')
    .select('user_id')
    .where('user_id', '=', userId)
    .executeTakeFirst()
  if (!custodian || (await hasToken(tx, userId))) return

  await db.deleteFrom('custodians').where('user_id', '=', userId).execute()
  await db.deleteFrom('links').where('user_id', '=', userId).where('issuer_id', 'is not', null).execute()
  await endSessions(tx, userId)
  await forgetOtherIdentities(tx, userId)
  const hadPassword = await db
    .updateTable('users')
    .set({ password_hash: null })
    .where('id', '=', userId)
    .where('password_hash', 'is not', null)
    .returning('id')
    .executeTakeFirst()
  if (hadPassword) await recordEvent(tx, { action: 'password.removed', actorId: userId, subjectId: userId })
}

// Revoking one unasked could stop a program that the company relies on, so the custodians stay instead.
async function hasToken({ db, at }: Transaction, userId: number): Promise<boolean> {
  const token = await db
    .selectFrom('credentials')
    .select('id')
    .where('user_id', '=', userId)
    .where('kind', '=', 'token')
    .where((eb) => eb('expires_at', 'is', null).or('expires_at', '>', at))
    .executeTakeFirst()
  return token !== undefined
}

/** Those that the provider knows by another address than the user's. */
export async function forgetOtherIdentities({ db }: Transaction, userId: number): Promise<void> {
  const address = db.selectFrom('users').select('email_key').where('id', '=', userId)
  await db
    .deleteFrom('identities')
    .where('user_id', '=', userId)
    .where((eb) => eb('email_key', 'is', null).or('email_key', '<>', address))
    .execute()
}
