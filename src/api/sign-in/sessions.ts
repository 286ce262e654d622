import type { Change } from '../access/change.ts'
import { recordEvent } from '../audit/record.ts'
import type { Row } from '../db/tables.ts'
import { DAY } from '../values/time.ts'
import { rememberNetwork } from './attempts/counters.ts'
import type { Device } from './device.ts'
import { newSecret } from './secrets.ts'

export const SESSION_LIFETIME = 14 * DAY
const SESSIONS_KEPT = 100

export type Method = NonNullable<Row<'credentials'>['method']>

export interface NewSession {
  id: number
  secret: string
}

/** Signs in an active user whose identity has been proven. */
export async function startSession(
  change: Change,
  userId: number,
  method: Method,
  device?: Device,
): Promise<NewSession> {
  const { db, at } = change
  const { secret, hash } = newSecret()
  const { id } = await db
    .insertInto('credentials')
    .values({
      kind: 'session',
      hash,
      user_id: userId,
      method,
      ...device,
      created_at: at,
      expires_at: at + SESSION_LIFETIME,
    })
    .returning('id')
    .executeTakeFirstOrThrow()
  await dropStaleSessions(change, userId)
  if (device) await rememberNetwork(change, userId, device)
  await db.updateTable('users').set({ last_sign_in_at: at }).where('id', '=', userId).execute()
  await recordEvent(change, {
    action: 'session.started',
    actorId: userId,
    subjectId: userId,
    detail: { method },
  })
  return { id, secret }
}

async function dropStaleSessions({ db, at }: Change, userId: number): Promise<void> {
  const kept = db
    .selectFrom('credentials')
    .select('id')
    .where('user_id', '=', userId)
    .where('kind', '=', 'session')
    .where('expires_at', '>', at)
    .orderBy('id', 'desc')
    .limit(SESSIONS_KEPT)
  await db
    .deleteFrom('credentials')
    .where('user_id', '=', userId)
    .where('kind', '=', 'session')
    .where('id', 'not in', kept)
    .execute()
}

export async function endSession(change: Change, sessionId: number): Promise<void> {
  const ended = await change.db
    .deleteFrom('credentials')
    .where('id', '=', sessionId)
    .where('kind', '=', 'session')
    .returning('user_id')
    .executeTakeFirst()
  if (!ended) return
  await recordEvent(change, {
    action: 'session.ended',
    actorId: change.actor.id ?? ended.user_id,
    subjectId: ended.user_id,
  })
}

/** Ends a user's sessions, but for the one to keep, and says how many there were. */
export async function endSessions({ db, at }: Change, userId: number, keptId = 0): Promise<number> {
  const ended = await db
    .deleteFrom('credentials')
    .where('user_id', '=', userId)
    .where('kind', '=', 'session')
    .where('id', '<>', keptId)
    .where('expires_at', '>', at)
    .returning('id')
    .execute()
  return ended.length
}
