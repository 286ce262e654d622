import type { Change } from '../access/change.ts'
import { recordCustody } from '../access/custodians.ts'
import { givenBy, shortfall } from '../access/holdings.ts'
import { assertWithinReach, lastingAdminIds, type Subject } from '../access/rules.ts'
import { loadSubject } from '../access/subjects.ts'
import { loadHoldings, loadViewer } from '../access/viewer.ts'
import { recordEvent } from '../audit/record.ts'
import type { Row } from '../db/tables.ts'
import { refusal } from '../errors.ts'
import { DAY } from '../values/time.ts'
import { hashSecret, newSecret } from './secrets.ts'
import { type NewSession, startSession } from './sessions.ts'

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
  return storeLink(change, purpose, user.id)
}

/** Gives the secret of a link that creates an administrator, and works only while there is none. */
export function issueSetUpLink(change: Change): Promise<string> {
  return storeLink(change, 'SET_UP', null)
}

async function storeLink(
  { db, at, actor }: Change,
  purpose: Link['purpose'],
  userId: number | null,
): Promise<string> {
  const { secret, hash } = newSecret()
  // An expired invitation stays, to show that it needs renewing.
  await db.deleteFrom('links').where('expires_at', '<=', at).where('purpose', '<>', 'INVITATION').execute()
  await db
    .insertInto('links')
    .values({
      hash,
      purpose,
      user_id: userId,
      issuer_id: actor.id,
      issuer_token_id: actor.tokenId,
      expires_at: at + LIFETIME[purpose],
    })
    .execute()
  return secret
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
  return shortfall(holdings, givenBy(grants, change.roles)).length === 0
}

export async function signInWithLink(change: Change, secret: string): Promise<NewSession> {
  const { db } = change
  const { hash, user_id: userId } = await workingLink(change, secret)
  if (userId === null) throw refusal('CONFLICT', 'This link sets up the company. Open it in a browser.')
  await db.deleteFrom('links').where('hash', '=', hash).execute()
  await acceptInvitation(change, userId)
  return startSession(change, userId, 'link')
}

/** An invited user becomes active by signing in for the first time. */
async function acceptInvitation(change: Change, userId: number): Promise<void> {
  const { db } = change
  const invited = await db
    .updateTable('users')
    .set({ status: 'ACTIVE' })
    .where('id', '=', userId)
    .where('status', '=', 'INVITED')
    .returning('id')
    .executeTakeFirst()
  if (!invited) return
  await db.deleteFrom('links').where('user_id', '=', userId).where('purpose', '=', 'INVITATION').execute()
  await recordEvent(change, {
    action: 'invitation.accepted',
    actorId: userId,
    subjectId: userId,
    before: ['INVITED'],
    after: ['ACTIVE'],
  })
}
