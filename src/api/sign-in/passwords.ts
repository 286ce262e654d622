import { type Change, makeChange } from '../access/change.ts'
import type { Viewer } from '../access/viewer.ts'
import { recordEvent } from '../audit/record.ts'
import { badInput, refusal } from '../errors.ts'
import type { Core, Services } from '../services.ts'
import { emailKey } from '../values/text.ts'
import { MINUTE } from '../values/time.ts'
import { type NewSession, startSession } from './sessions.ts'

// Hashing is slow on purpose, so it always happens before the write lock is taken.

const MIN_LENGTH = 10
const MAX_LENGTH = 1000
/** A link is how someone who forgot their password gets back in, so for a while it stands in for it. */
const GRACE_AFTER_LINK = 15 * MINUTE

export async function signInWithPassword(
  services: Services,
  email: string,
  password: string,
): Promise<NewSession> {
  const account = (core: Core): Promise<{ id: number; password_hash: string | null } | undefined> =>
    core.db
      .selectFrom('users')
      .select(['id', 'password_hash'])
      .where('email_key', '=', emailKey(email))
      .where('status', '=', 'ACTIVE')
      .executeTakeFirst()
  const wrong = badInput('password', 'The e-mail address or the password is wrong.')

  const user = await account(services)
  const right = await services.passwords.verify(password, user?.password_hash ?? null)
  if (!user || !right) throw wrong
  return makeChange(services, 'visitor', async (change) => {
    if ((await account(change))?.password_hash !== user.password_hash) throw wrong
    return startSession(change, user.id, 'password')
  })
}

export function hashNewPassword({ passwords }: Services, password: string): Promise<string> {
  const { length } = [...password]
  if (length < MIN_LENGTH)
    throw badInput('password', `Choose a password of at least ${MIN_LENGTH} characters.`)
  if (length > MAX_LENGTH)
    throw badInput('password', `Choose a password of at most ${MAX_LENGTH} characters.`)
  return passwords.hash(password)
}

/** The password of whoever a credential belongs to, and whether changing it takes the current one. */
export async function passwordState(
  core: Core,
  credentialId: number,
): Promise<{ hash: string | null; needed: boolean }> {
  const row = await core.db
    .selectFrom('credentials')
    .innerJoin('users', 'users.id', 'credentials.user_id')
    .select(['password_hash', 'method', 'credentials.created_at'])
    .where('credentials.id', '=', credentialId)
    .executeTakeFirst()
  const hash = row?.password_hash ?? null
  const justLinked = row?.method === 'link' && core.now() - row.created_at < GRACE_AFTER_LINK
  return { hash, needed: hash !== null && !justLinked }
}

export async function changePassword(
  services: Services,
  viewer: Viewer,
  password: string,
  current: string,
): Promise<void> {
  if (viewer.credential.kind === 'token') throw refusal('ESCALATION', 'An API token cannot set a password.')
  const state = await passwordState(services, viewer.credential.id)
  if (state.needed && !(await services.passwords.verify(current, state.hash))) {
    throw badInput('currentPassword', 'That is not your current password.')
  }
  const hash = await hashNewPassword(services, password)
  await makeChange(services, viewer, async (change) => {
    await storePassword(change, viewer.id, hash)
    await change.db
      .deleteFrom('credentials')
      .where('user_id', '=', viewer.id)
      .where('kind', '=', 'session')
      .where('id', '<>', viewer.credential.id)
      .execute()
  })
}

export async function storePassword(change: Change, userId: number, hash: string): Promise<void> {
  await change.db.updateTable('users').set({ password_hash: hash }).where('id', '=', userId).execute()
  await recordEvent(change, { action: 'password.changed', actorId: userId, subjectId: userId })
}
