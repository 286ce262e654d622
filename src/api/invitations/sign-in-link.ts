import type { Change } from '../access/change.ts'
import { loadSubject } from '../access/subjects.ts'
import { badInput, refusal } from '../errors.ts'
import type { Services } from '../services.ts'
import { type IssuedLink, issue } from './issued-link.ts'

export async function createSignInLink(
  change: Change,
  userId: string,
  { passwordsOff }: Services,
): Promise<IssuedLink> {
  if (passwordsOff)
    throw refusal('CONFLICT', 'Everybody signs in with single sign-on here, so a link would not work.')
  const user = await loadSubject(change, userId)
  // Signing in by link lets one set a password without the current one, which an unattended browser must not.
  if (user.id === change.actor.id && change.actor.tokenId === null) {
    throw badInput('userId', 'You cannot make a sign-in link for yourself. Ask another administrator.')
  }
  // Those from the command line, and resets that the user asked for, are not the actor's to end.
  await change.db
    .deleteFrom('links')
    .where('user_id', '=', user.id)
    .where('purpose', '=', 'SIGN_IN')
    .where('issuer_id', 'is not', null)
    .execute()
  return issue(change, user, 'SIGN_IN')
}
