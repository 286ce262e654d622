import type { Change } from '../access/change.ts'
import { recordEvent } from '../audit/record.ts'
import { DAY } from '../values/time.ts'
import { newSecret } from './secrets.ts'

export const SESSION_LIFETIME = 14 * DAY

export interface NewSession {
  id: number
  secret: string
}

/** Signs in an active user whose identity has been proven. */
export async function startSession(
  change: Change,
  userId: number,
  method: 'password' | 'link',
): Promise<NewSession> {
  const { db, at } = change
  const { secret, hash } = newSecret()
  await db
    .deleteFrom('credentials')
    .where('user_id', '=', userId)
    .where('kind', '=', 'session')
    .where('expires_at', '<=', at)
    .execute()
  const { id } = await db
    .insertInto('credentials')
    .values({
      kind: 'session',
      hash,
      user_id: userId,
      method,
      created_at: at,
      expires_at: at + SESSION_LIFETIME,
    })
    .returning('id')
    .executeTakeFirstOrThrow()
  await db.updateTable('users').set({ last_sign_in_at: at }).where('id', '=', userId).execute()
  await recordEvent(change, {
    action: 'session.started',
    actorId: userId,
    subjectId: userId,
    detail: { method },
  })
  return { id, secret }
}

export async function endSession(change: Change, sessionId: number): Promise<void> {
  const ended = await change.db
    .deleteFrom('credentials')
    .where('id', '=', sessionId)
    .where('kind', '=', 'session')
    .returning('user_id')
    .executeTakeFirst()
  if (ended)
    await recordEvent(change, { action: 'session.ended', actorId: ended.user_id, subjectId: ended.user_id })
}
