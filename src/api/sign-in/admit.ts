import type { Change } from '../access/change.ts'
import { recordEvent } from '../audit/record.ts'
import { confirmUser } from './confirm.ts'
import type { Device } from './device.ts'
import { type Method, type NewSession, startSession } from './sessions.ts'

/** Lets in an active or invited user who came by a link or by single sign-on. */
export async function admit(
  change: Change,
  userId: number,
  method: Method,
  device: Device,
): Promise<NewSession> {
  await acceptInvitation(change, userId)
  if (await provesAddress(change, userId, method)) await confirmUser(change, userId)
  return startSession(change, userId, method, device)
}

// A link that its issuer saw proves nothing, and a provider proves only the address that it knows.
async function provesAddress({ db }: Change, userId: number, method: Method): Promise<boolean> {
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
async function acceptInvitation(change: Change, userId: number): Promise<void> {
  const { db } = change
  const invited = await db
    .updateTable('users')
    .set({ status: 'ACTIVE' })
    .where('id', '=', userId)
    .where('status', '=', 'INVITED')
    .returning('id')
    .executeTakeFirst()
  if (!invited) return
  await db.deleteFrom('links').where('user_id', '=', userId).where('purpose', '=', 'INVITATION').execute()
  await recordEvent(change, {
    action: 'invitation.accepted',
    actorId: userId,
    subjectId: userId,
    before: ['INVITED'],
    after: ['ACTIVE'],
  })
}
