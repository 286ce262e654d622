import type { Services } from '../../graphql/services.ts'
import type { Viewer } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { badInput, notSignedIn } from '../../values/refusal.ts'
import { MINUTE } from '../../values/time.ts'
import { slowed } from './attempts/attempts.ts'
import { currentPasswordCounters } from './attempts/counters.ts'

/** A link is how someone who lost a password or a phone gets back in, so for a while it stands in for it. */
const GRACE_AFTER_LINK = 15 * MINUTE

/** What it takes to change how the person behind a credential signs in. */
export interface OwnSession {
  userId: number
  passwordHash: string | null
  needsCurrentPassword: boolean
  needsCurrentCode: boolean
}

export async function ownSession(
  core: Core & Pick<Services, 'passwordsOff'>,
  { credential }: Viewer,
): Promise<OwnSession> {
  const row = await core.db
    .selectFrom('credentials')
    .innerJoin('users', 'users.id', 'credentials.user_id')
    .select(['user_id', 'password_hash', 'method', 'credentials.created_at'])
    .where('credentials.id', '=', credential.id)
    .executeTakeFirst()
  if (!row) throw notSignedIn()
  const justBy = core.now() - row.created_at < GRACE_AFTER_LINK ? row.method : null
  const justLinked = justBy === 'link' || justBy === 'mail' || justBy === 'command_line'
  return {
    userId: row.user_id,
    passwordHash: row.password_hash,
    needsCurrentPassword: row.password_hash !== null && !justLinked && !core.passwordsOff,
    needsCurrentCode: justBy !== 'command_line',
  }
}

/** So that whoever finds a browser unattended cannot make the account theirs. */
export async function assertKnowsPassword(
  services: Services,
  viewer: Viewer,
  password: string,
): Promise<void> {
  const { userId, passwordHash, needsCurrentPassword } = await ownSession(services, viewer)
  if (!needsCurrentPassword) return
  await slowed(services, currentPasswordCounters(userId), async () => {
    if (!(await services.passwords.verify(password, passwordHash))) {
      throw badInput('currentPassword', 'That is not your current password.')
    }
  })
}
