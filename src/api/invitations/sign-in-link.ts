import type { Change } from '../access/change.ts'
import { loadSubject } from '../access/subjects.ts'
import { badInput } from '../errors.ts'
import { type IssuedLink, issue } from './issued-link.ts'

export async function createSignInLink(change: Change, userId: string): Promise<IssuedLink> {
  const user = await loadSubject(change, userId)
  // Signing in by link lets one set a password without the current one, which an unattended browser must not.
  if (user.id === change.actor.id && change.actor.tokenId === null) {
    throw badInput('userId', 'You cannot make a sign-in link for yourself. Ask another administrator.')
  }
  await change.db
    .deleteFrom('links')
    .where('user_id', '=', user.id)
    .where('purpose', '=', 'SIGN_IN')
    .execute()
  return issue(change, user, 'SIGN_IN')
}
