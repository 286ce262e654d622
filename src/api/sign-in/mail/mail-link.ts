import { type Change, makeChange } from '../../access/change.ts'
import { refusal } from '../../errors.ts'
import type { Letter, Services } from '../../services.ts'
import { emailKey } from '../../values/text.ts'
import { HOUR } from '../../values/time.ts'
import { countAttempt } from '../attempts/attempts.ts'
import { resetCounters } from '../attempts/counters.ts'
import type { Device } from '../device.ts'
import { linkUrl, storeLink, workingLink } from '../links.ts'
import { assertPasswordsOn } from '../passwords.ts'
import { writeLetter } from './letters.ts'

/**
 * Mails a committed link to its user, and says whether a mail server took it. Never throws.
 * What goes out is a twin with a secret of its own: the issuer never sees it, so using it confirms the address.
 */
export function mailLink(services: Services, { secret }: { secret: string }): Promise<boolean> {
  const { publicUrl, passwordsOff } = services
  return post(services, async (change) => {
    const link = await workingLink(change, secret)
    if (link.user_id === null || link.purpose === 'SET_UP') return null
    if (passwordsOff) {
      if (link.purpose !== 'INVITATION') return null
      return writeLetter(change, link.user_id, 'SINGLE_SIGN_ON_INVITATION', `${publicUrl}/sign-in`)
    }
    const twin = await storeLink(change, { ...link, channel: 'mail' })
    return writeLetter(change, link.user_id, link.purpose, linkUrl(publicUrl, twin))
  })
}

/** Answers before it looks for the account, so that neither the answer nor its timing tells if there is one. */
export async function requestPasswordReset(services: Services, device: Device, email: string): Promise<void> {
  assertPasswordsOn(services)
  if (!services.mail)
    throw refusal('CONFLICT', 'This server sends no mail. Ask an administrator for a sign-in link.')
  await countAttempt(services, resetCounters(email, device))
  // SQLite answers without yielding, so only a timer lets the response go first.
  setTimeout(() => post(services, (change) => resetLetter(change, email, services.publicUrl)))
}

async function resetLetter(change: Change, email: string, publicUrl: string): Promise<Letter | null> {
  const user = await change.db
    .selectFrom('users')
    .select('id')
    .where('email_key', '=', emailKey(email))
    .where('status', '=', 'ACTIVE')
    .executeTakeFirst()
  if (!user) return null
  // Earlier links stay, or a stranger could cancel each one before its owner opens it.
  const secret = await storeLink(change, {
    purpose: 'SIGN_IN',
    user_id: user.id,
    channel: 'mail',
    expires_at: change.at + HOUR,
  })
  return writeLetter(change, user.id, 'RESET', linkUrl(publicUrl, secret))
}

// The link and the address are read in one change. Sending waits for the commit, so it never holds the lock.
async function post(services: Services, write: (change: Change) => Promise<Letter | null>): Promise<boolean> {
  if (!services.mail) return false
  try {
    const letter = await makeChange(services, 'visitor', write)
    if (letter) await services.mail.send(letter)
    return letter !== null
  } catch (error) {
    services.log.error({ err: error }, 'Could not send mail')
    return false
  }
}
