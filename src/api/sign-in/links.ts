import type { Insertable } from 'kysely'
import type { Change } from '../access/change.ts'
import { recordCustody } from '../access/custodians.ts'
import { assertWithinReach, isWithinReach, lastingAdminIds } from '../access/rules.ts'
import { loadSubject, type Subject } from '../access/subjects.ts'
import { loadHoldings, loadViewer } from '../access/viewer.ts'
import { recordEvent } from '../audit/record.ts'
import type { Row, Tables } from '../db/tables.ts'
import { refusal } from '../errors.ts'
import type { Services } from '../services.ts'
import { DAY } from '../values/time.ts'
import { hashSecret, newSecret } from './secrets.ts'

type Link = Row<'links'>

const LIFETIME = { SIGN_IN: DAY, SET_UP: DAY, INVITATION: 7 * DAY }
const NEEDED_TO_ISSUE = { SIGN_IN: 'update_records', INVITATION: 'invite_users' }

/** The secret goes in the fragment, which browsers send to no server, proxy or log. */
export function linkUrl(publicUrl: string, secret: string): string {
  return `${publicUrl}/link#${secret}`
}

/** Gives the secret of a new link that signs in as `user`. */
export async function issueLink(
  change: Change,
  user: Subject,
  purpose: 'SIGN_IN' | 'INVITATION',
): Promise<string> {
  assertWithinReach(change, user, 'get a link for')
  if (change.actor.tokenId !== null && change.actor.id === user.id) {
    throw refusal(
      'ESCALATION',
      'An API token cannot get a link for its owner, because the link could set a password.',
    )
  }
  if (user.status === 'DEACTIVATED')
    throw refusal('CONFLICT', `${user.name} is deactivated. Reactivate them first.`)
  await recordCustody(change, [user.id])
  // An invitation is logged as such by whoever makes it.
  if (purpose === 'SIGN_IN') await recordEvent(change, { action: 'link.issued', subjectId: user.id })
  return storeActorsLink(change, purpose, user.id)
}

/** Gives the secret of a link that creates an administrator, and works only while there is none. */
export function issueSetUpLink(change: Change): Promise<string> {
  return storeActorsLink(change, 'SET_UP', null)
}

function storeActorsLink(change: Change, purpose: Link['purpose'], userId: number | null): Promise<string> {
  return storeLink(change, {
    purpose,
    user_id: userId,
    issuer_id: change.actor.id,
    issuer_token_id: change.actor.tokenId,
    expires_at: change.at + LIFETIME[purpose],
  })
}

/** Gives the secret of a new link, without asking who may have it. */
export async function storeLink(
  { db, at }: Change,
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
export async function workingLink(change: Change, secret: string): Promise<Link> {
  const link = await change.db
    .selectFrom('links')
    .selectAll()
    .where('hash', '=', hashSecret(secret))
    .executeTakeFirst()
  if (link && link.expires_at > change.at && (await couldStillBeIssued(change, link))) return link
  throw refusal(
    'NOT_FOUND',
    'This link has been used, has expired or was withdrawn. Ask an administrator for a new one.',
  )
}

// Rule 4: otherwise someone could keep a link for a user who is promoted later, or past their own demotion.
export async function couldStillBeIssued(change: Change, link: Link): Promise<boolean> {
  if (link.purpose === 'SET_UP' || link.user_id === null) return (await lastingAdminIds(change)).length === 0
  if (link.issuer_id === null) return true
  const holdings =
    link.issuer_token_id === null
      ? await loadHoldings(change, link.issuer_id)
      : (await loadViewer(change, { id: link.issuer_token_id }))?.holdings
  if (!holdings?.has(NEEDED_TO_ISSUE[link.purpose])) return false
  const { grants } = await loadSubject(change, link.user_id)
  return isWithinReach(holdings, grants, change.roles)
}
