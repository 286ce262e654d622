import type { Services } from '../../graphql/services.ts'
import { loadPerson } from '../../ledger/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { type IssuedLink, issue } from './issued-link.ts'

export async function createSignInLink(
  tx: Transaction,
  userId: string,
  { passwordsOff }: Services,
): Promise<IssuedLink> {
  if (passwordsOff)
    throw refusal('CONFLICT', 'Everybody signs in with single sign-on here, so a link would not work.')
  const user = await loadPerson(tx, userId)
  // Signing in by link lets one set a password without the current one, which an unattended browser must not.
  if (user.id === tx.actor.id && tx.actor.tokenId === null) {
    throw badInput('userId', 'You cannot make a sign-in link for yourself. Ask another administrator.')
  }
  // Those from the command line, and resets that the user asked for, are not the actor's to end.
  await tx.db
    .deleteFrom('links')
    .where('user_id', '=', user.id)
    .where('purpose', '=', 'SIGN_IN')
    .where('issuer_id', 'is not', null)
    .execute()
  return issue(tx, user, 'SIGN_IN')
}
