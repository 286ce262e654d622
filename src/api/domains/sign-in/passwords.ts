import type { Services } from '../../graphql/services.ts'
import { hasAddress } from '../../ledger/addresses.ts'
import { assertPerson, VISITOR, type Viewer } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { hasStatus } from '../../ledger/evaluator/in-sql.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { type Transaction, transact } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { slowed } from './attempts/attempts.ts'
import { forgivePasswordAttempts, passwordCounters } from './attempts/counters.ts'
import { noteFailure, signInWithCode } from './attempts/failures.ts'
import type { Device } from './device.ts'
import { assertKnowsPassword } from './own-session.ts'
import { spendCode } from './second-factor/second-factor.ts'
import { endSessions, type NewSession, startSession } from './sessions.ts'

// Hashing is slow on purpose, so it always happens before the write lock is taken.

const MIN_LENGTH = 10
const MAX_LENGTH = 1000

export function assertPasswordsOn({ passwordsOff }: Services): void {
  if (passwordsOff) throw refusal('CONFLICT', 'Passwords are switched off here. Use single sign-on.')
}

export async function signInWithPassword(
  services: Services,
  device: Device,
  { email, password, code }: { email: string; password: string; code?: string | null },
): Promise<NewSession> {
  assertPasswordsOn(services)
  const account = (core: Core): Promise<{ id: number; password_hash: string | null } | undefined> =>
    core.db
      .selectFrom('users')
      .select(['id', 'password_hash'])
      .where(hasAddress(email))
      .where(hasStatus(core, 'ACTIVE'))
      .executeTakeFirst()
  const wrong = badInput('password', 'The e-mail address or the password is wrong.')

  const user = await slowed(services, await passwordCounters(services, email, device), async () => {
    const found = await account(services)
    const right = await services.passwords.verify(password, found?.password_hash ?? null)
    if (found && right) return found
    await noteFailure(services, found?.id ?? null, 'password')
    throw wrong
  })
  return signInWithCode(services, user.id, code, () =>
    transact(services, VISITOR, async (tx) => {
      if ((await account(tx))?.password_hash !== user.password_hash) throw wrong
      await spendCode(services, tx, user.id, code)
      return startSession(tx, user.id, 'password', device)
    }),
  )
}

export function hashNewPassword(services: Services, password: string): Promise<string> {
  assertPasswordsOn(services)
  const { length } = [...password]
  if (length < MIN_LENGTH)
    throw badInput('password', `Choose a password of at least ${MIN_LENGTH} characters.`)
  if (length > MAX_LENGTH)
    throw badInput('password', `Choose a password of at most ${MAX_LENGTH} characters.`)
  return services.passwords.hash(password)
}

export async function changePassword(
  services: Services,
  viewer: Viewer,
  password: string,
  current: string,
): Promise<void> {
  assertPerson(viewer, 'set a password')
  await assertKnowsPassword(services, viewer, current)
  const hash = await hashNewPassword(services, password)
  await transact(services, viewer, async (tx) => {
    await storePassword(tx, viewer.id, hash)
    await endSessions(tx, viewer.id, viewer.credential.id)
    await forgivePasswordAttempts(tx, viewer.id)
    // A reset left in a mailbox would undo this change.
    await tx.db
      .deleteFrom('links')
      .where('user_id', '=', viewer.id)
      .where('channel', 'is not', null)
      .execute()
  })
}

export async function storePassword(tx: Transaction, userId: number, hash: string): Promise<void> {
  await tx.db.updateTable('users').set({ password_hash: hash }).where('id', '=', userId).execute()
  await recordEvent(tx, { action: 'password.changed', actorId: userId, subjectId: userId })
}
