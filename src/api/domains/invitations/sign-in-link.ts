import type { Services } from '../../graphql/services.ts'
import { loadPerson, type Person } from '../../ledger/evaluator/people.ts'
import { isAdministratorInPerson } from '../../ledger/evaluator/viewer.ts'
import { keepingAWayIn } from '../../ledger/rules/last-admin.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { FROM_THE_START, resetWaysIn } from '../../ledger/ways-in/end-ways-in.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import {
  assertMayGetLink,
  forgetOtherIdentities,
  loadSecondFactor,
  removeSecondFactor,
} from '../sign-in/index.ts'
import { type IssuedLink, issue } from './issued-link.ts'

export async function createSignInLink(
  tx: Transaction,
  userId: string,
  services: Services,
): Promise<IssuedLink> {
  const user = await loadLinkable(tx, userId, services)
  // Those from the command line, and resets that the user asked for, are not the caller's to end.
  await tx.db
    .deleteFrom('links')
    .where('user_id', '=', user.id)
    .where('purpose', '=', 'SIGN_IN')
    .where('issuer_id', 'is not', null)
    .execute()
  return issue(tx, user, 'SIGN_IN')
}

/** Gives an account back to its owner: every way in that someone else could have made ends, and a link begins. */
export async function resetSignIn(tx: Transaction, userId: string, services: Services): Promise<IssuedLink> {
  const user = await loadLinkable(tx, userId, services)
  assertMayGetLink(tx, user)
  await keepingAWayIn(tx, user, async () => {
    await forgetOtherIdentities(tx, user.id)
    await resetWaysIn(tx, user.id, FROM_THE_START, null)
  })
  if ((await isAdministratorInPerson(tx, tx.caller)) && (await hasDoubtfulCodes(tx, user.id))) {
    await removeSecondFactor(tx, user.id)
  }
  // Codes that stay may be a custodian's. So may the mailbox, if they set the address.
  if (!(await loadSecondFactor(tx, user.id))) {
    await tx.db.deleteFrom('custodians').where('user_id', '=', user.id).where('set_address', '=', 0).execute()
  }
  return issue(tx, user, 'SIGN_IN')
}

/** Codes from before anyone had custody are the owner's. Otherwise a link and then a reset would get past anybody's. */
async function hasDoubtfulCodes({ db }: Transaction, userId: number): Promise<boolean> {
  const doubtful = await db
    .selectFrom('custodians')
    .innerJoin('audit_events', 'subject_id', 'user_id')
    .select('user_id')
    .where('user_id', '=', userId)
    .where('action', '=', 'second_factor.enabled')
    .whereRef('audit_events.id', '>', 'first_event')
    .executeTakeFirst()
  return doubtful !== undefined
}

async function loadLinkable(tx: Transaction, userId: string, { passwordsOff }: Services): Promise<Person> {
  if (passwordsOff)
    throw refusal('CONFLICT', 'Everybody signs in with single sign-on here, so a link would not work.')
  const user = await loadPerson(tx, userId)
  // Signing in by link lets one set a password without the current one, which an unattended browser must not.
  if (user.id === tx.caller.id && tx.caller.kind === 'person') {
    throw badInput('userId', 'You cannot make a sign-in link for yourself. Ask another administrator.')
  }
  return user
}
