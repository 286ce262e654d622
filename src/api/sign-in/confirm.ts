import type { Change } from '../access/change.ts'
import { recordEvent } from '../audit/record.ts'
import { endSessions } from './sessions.ts'

/**
 * Rule 4: whoever has the user's address is signing in, so their custodians no longer count. That is only
 * true once every other way in is gone, since a custodian may have signed in as them and left one behind.
 */
export async function confirmUser(change: Change, userId: number): Promise<void> {
  const { db } = change
  const custodian = await db
    .selectFrom('custodians')
    .select('user_id')
    .where('user_id', '=', userId)
    .executeTakeFirst()
  if (!custodian || (await hasToken(change, userId))) return

  await db.deleteFrom('custodians').where('user_id', '=', userId).execute()
  await db.deleteFrom('links').where('user_id', '=', userId).where('issuer_id', 'is not', null).execute()
  await endSessions(change, userId)
  await forgetOtherIdentities(change, userId)
  const hadPassword = await db
    .updateTable('users')
    .set({ password_hash: null })
    .where('id', '=', userId)
    .where('password_hash', 'is not', null)
    .returning('id')
    .executeTakeFirst()
  if (hadPassword)
    await recordEvent(change, { action: 'password.removed', actorId: userId, subjectId: userId })
}

// Revoking one unasked could stop a program that the company relies on, so the custodians stay instead.
async function hasToken({ db, at }: Change, userId: number): Promise<boolean> {
  const token = await db
    .selectFrom('credentials')
    .select('id')
    .where('user_id', '=', userId)
    .where('kind', '=', 'token')
    .where((eb) => eb('expires_at', 'is', null).or('expires_at', '>', at))
    .executeTakeFirst()
  return token !== undefined
}

async function forgetOtherIdentities({ db }: Change, userId: number): Promise<void> {
  const address = db.selectFrom('users').select('email_key').where('id', '=', userId)
  await db
    .deleteFrom('identities')
    .where('user_id', '=', userId)
    .where((eb) => eb('email_key', 'is', null).or('email_key', '<>', address))
    .execute()
}
