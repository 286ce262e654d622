import type { Insertable } from 'kysely'
import type { Row, Tables } from '../../db/tables.ts'
import type { Services } from '../../graphql/services.ts'
import { nameFor, tokenIdOf } from '../../ledger/caller.ts'
import { loadHoldings, loadPerson, type Person } from '../../ledger/evaluator/people.ts'
import { lastingAdminIds } from '../../ledger/evaluator/sql-face.ts'
import { loadViewer } from '../../ledger/evaluator/viewer.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { assertWithinReach, isWithinReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { recordCustody } from '../../ledger/ways-in/custodians.ts'
import { refusal } from '../../values/refusal.ts'
import { hashSecret, newSecret } from '../../values/secrets.ts'
import { DAY } from '../../values/time.ts'

type Link = Row<'links'>

const LIFETIME = { SIGN_IN: DAY, SET_UP: DAY, INVITATION: 7 * DAY }
const NEEDED_TO_ISSUE = { SIGN_IN: 'update_records', INVITATION: 'invite_users' }

/** The secret goes in the fragment, which browsers send to no server, proxy or log. */
export function linkUrl(publicUrl: string, secret: string): string {
  return `${publicUrl}/link#${secret}`
}

export function assertMayGetLink(tx: Transaction, user: Person): void {
  assertWithinReach(tx, user, 'get a link for')
  if (tx.caller.kind === 'token' && tx.caller.id === user.id) {
    throw refusal(
      'ESCALATION',
      'An API token cannot get a link for its owner, because the link could set a password.',
    )
  }
  if (user.status === 'DEACTIVATED')
    throw refusal(
      'CONFLICT',
      `${nameFor(tx.caller, user, 'This person')} is deactivated. Reactivate them first.`,
    )
}

/** Gives the secret of a new link that signs in as `user`. */
export async function issueLink(
  tx: Transaction,
  user: Person,
  purpose: 'SIGN_IN' | 'INVITATION',
): Promise<string> {
  assertMayGetLink(tx, user)
  await recordCustody(tx, [user.id], 'link')
  // An invitation is logged as such by whoever makes it.
  if (purpose === 'SIGN_IN') await recordEvent(tx, { action: 'link.issued', subjectId: user.id })
  return storeCallersLink(tx, purpose, user.id)
}

/** Gives the secret of a link that creates an administrator, and works only while there is none. */
export function issueSetUpLink(tx: Transaction): Promise<string> {
  return storeCallersLink(tx, 'SET_UP', null)
}

function storeCallersLink(tx: Transaction, purpose: Link['purpose'], userId: number | null): Promise<string> {
  return storeLink(tx, {
    purpose,
    user_id: userId,
    issuer_id: tx.caller.id,
    issuer_token_id: tokenIdOf(tx.caller),
    expires_at: tx.at + LIFETIME[purpose],
  })
}

/** Gives the secret of a new link, without asking who may have it. */
export async function storeLink(
  { db, at }: Transaction,
  link: Omit<Insertable<Tables['links']>, 'hash'>,
): Promise<string> {
  const { secret, hash } = newSecret()
  // An expired invitation stays, to show that it needs renewing.
  await db.deleteFrom('links').where('expires_at', '<=', at).where('purpose', '<>', 'INVITATION').execute()
  await db
    .insertInto('links')
    .values({ ...link, hash })
    .execute()
  return secret
}

export function isFromCommandLine(link: Link): boolean {
  return link.issuer_id === null && link.channel === null
}

/** With passwords off the provider decides who gets in, and only the command line can overrule it. */
export function yieldsToSingleSignOn({ passwordsOff }: Services, link: Link): boolean {
  return passwordsOff === true && !isFromCommandLine(link) && link.channel !== 'single_sign_on'
}

/** The link with this secret, if it would work now. */
export async function workingLink(tx: Transaction, secret: string): Promise<Link> {
  const link = await tx.db
    .selectFrom('links')
    .selectAll()
    .where('hash', '=', hashSecret(secret))
    .executeTakeFirst()
  if (link && link.expires_at > tx.at && (await couldStillBeIssued(tx, link))) return link
  throw refusal(
    'NOT_FOUND',
    'This link has been used, has expired or was withdrawn. Ask an administrator for a new one.',
  )
}

// Rule 4: otherwise someone could keep a link for a user who is promoted later, or past their own demotion.
export async function couldStillBeIssued(tx: Transaction, link: Link): Promise<boolean> {
  if (link.purpose === 'SET_UP' || link.user_id === null) return (await lastingAdminIds(tx)).length === 0
  const user = await loadPerson(tx, link.user_id)
  if (user.status === 'DEACTIVATED') return false
  if (link.issuer_id === null) return true
  const holdings =
    link.issuer_token_id === null
      ? await loadHoldings(tx, link.issuer_id)
      : (await loadViewer(tx, { id: link.issuer_token_id }))?.holdings
  if (!holdings?.has(NEEDED_TO_ISSUE[link.purpose])) return false
  return isWithinReach(holdings, user, tx.roles)
}
