import type { Letter, Services } from '../../../graphql/services.ts'
import { hasAddress } from '../../../ledger/addresses.ts'
import { VISITOR } from '../../../ledger/caller.ts'
import { isNotDeactivated } from '../../../ledger/evaluator/in-sql.ts'
import { type Transaction, transact } from '../../../ledger/transaction.ts'
import { refusal } from '../../../values/refusal.ts'
import { hashSecret } from '../../../values/secrets.ts'
import { HOUR } from '../../../values/time.ts'
import { countAttempt } from '../attempts/attempts.ts'
import { resetCounters } from '../attempts/counters.ts'
import type { Device } from '../device.ts'
import { LIFETIME, linkUrl, storeLink, workingLink } from '../links.ts'
import { assertPasswordsOn } from '../passwords.ts'
import { writeLetter } from './letters.ts'

/**
 * Mails a committed link to its user, and says whether a mail server took it. Never throws.
 * What goes out is a twin with a secret of its own: the issuer never sees it, so using it confirms the address.
 */
export function mailLink(services: Services, { secret }: { secret: string }): Promise<boolean> {
  const { publicUrl, passwordsOff } = services
  return post(services, async (tx) => {
    const link = await workingLink(tx, secret)
    if (link.user_id === null || link.purpose === 'SET_UP') return null
    if (passwordsOff) {
      if (link.purpose !== 'INVITATION') return null
      return writeLetter(tx, link.user_id, 'SINGLE_SIGN_ON_INVITATION', `${publicUrl}/sign-in`)
    }
    const twin = await storeLink(tx, { ...link, channel: 'mail' })
    return writeLetter(tx, link.user_id, link.purpose, linkUrl(publicUrl, twin))
  })
}

/** Mails a committed invitation that nobody else has seen, and withdraws it if no mail server takes it. Never throws. */
export async function mailInvitation(services: Services, userId: number, secret: string): Promise<boolean> {
  const { publicUrl, passwordsOff } = services
  const mailed = await post(services, async (tx) => {
    // The address may have changed since, which ends the link.
    await workingLink(tx, secret)
    return passwordsOff
      ? writeLetter(tx, userId, 'SINGLE_SIGN_ON_INVITATION', `${publicUrl}/sign-in`)
      : writeLetter(tx, userId, 'INVITATION', linkUrl(publicUrl, secret))
  })
  if (!mailed) await withdrawLinks(services, [secret])
  return mailed
}

/** Never throws: a link that nobody has does no harm, and only makes its user look invited. */
export async function withdrawLinks(services: Services, secrets: string[]): Promise<void> {
  await transact(services, VISITOR, (tx) =>
    tx.db
      .deleteFrom('links')
      .where(tx.dialect.isIn('hash', secrets.map(hashSecret)))
      .execute(),
  ).catch((error) => services.log.error({ err: error }, 'Could not withdraw an unsent link'))
}

/** Answers before it looks for the account, so that neither the answer nor its timing tells if there is one. */
export async function requestPasswordReset(services: Services, device: Device, email: string): Promise<void> {
  assertPasswordsOn(services)
  if (!services.mail)
    throw refusal('CONFLICT', 'This server sends no mail. Ask an administrator for a sign-in link.')
  await countAttempt(services, resetCounters(email, device))
  // SQLite answers without yielding, so only a timer lets the response go first.
  setTimeout(() => post(services, (tx) => resetLetter(tx, email, services.publicUrl)))
}

/** Someone who is invited has no password yet, and gets their invitation again. */
async function resetLetter(tx: Transaction, email: string, publicUrl: string): Promise<Letter | null> {
  const user = await tx.db
    .selectFrom('users')
    .select(['id', 'status'])
    .where(hasAddress(email))
    .where(isNotDeactivated(tx))
    .executeTakeFirst()
  if (!user) return null
  // Earlier links stay, or a stranger could cancel each one before its owner opens it.
  const invited = user.status === 'INVITED'
  const secret = await storeLink(tx, {
    purpose: invited ? 'INVITATION' : 'SIGN_IN',
    user_id: user.id,
    channel: 'mail',
    expires_at: tx.at + (invited ? LIFETIME.INVITATION : HOUR),
  })
  return writeLetter(tx, user.id, invited ? 'INVITATION' : 'RESET', linkUrl(publicUrl, secret))
}

// The link and the address are read in one change. Sending waits for the commit, so it never holds the lock.
async function post(
  services: Services,
  write: (tx: Transaction) => Promise<Letter | null>,
): Promise<boolean> {
  if (!services.mail) return false
  try {
    const letter = await transact(services, VISITOR, write)
    if (letter) await services.mail.send(letter)
    return letter !== null
  } catch (error) {
    services.log.error({ err: error }, 'Could not send mail')
    return false
  }
}
