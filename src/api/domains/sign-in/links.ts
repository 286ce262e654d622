import type { Insertable } from 'kysely'
import { insertRows } from '../../db/rows.ts'
import type { Row, Tables } from '../../db/tables.ts'
import type { Services } from '../../graphql/services.ts'
import { nameFor, tokenIdOf } from '../../ledger/caller.ts'
import { lastingAdminIds } from '../../ledger/evaluator/in-sql.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { assertWithinReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { recordCustody } from '../../ledger/ways-in/custodians.ts'
import { stillIssuable } from '../../ledger/ways-in/working-links.ts'
import { paired } from '../../values/lists.ts'
import { refusal } from '../../values/refusal.ts'
import { hashSecret, newSecret } from '../../values/secrets.ts'
import { DAY } from '../../values/time.ts'

type Link = Row<'links'>

export const LIFETIME = { SIGN_IN: DAY, SET_UP: DAY, INVITATION: 7 * DAY }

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
  return storeLink(tx, callersLink(tx, purpose, user.id))
}

/** Gives the secret of a link that creates an administrator, and works only while there is none. */
export function issueSetUpLink(tx: Transaction): Promise<string> {
  return storeLink(tx, callersLink(tx, 'SET_UP', null))
}

/** Gives each person with the secret of a new invitation. The caller sees none that goes by mail, so is no custodian. */
export async function issueInvitations(
  tx: Transaction,
  people: readonly Person[],
  channel: 'mail' | null,
): Promise<{ person: Person; secret: string; expiresAt: number }[]> {
  for (const person of people) assertMayGetLink(tx, person)
  if (!channel)
    await recordCustody(
      tx,
      people.map(({ id }) => id),
      'link',
    )
  const secrets = await storeLinks(
    tx,
    people.map(({ id }) => ({ ...callersLink(tx, 'INVITATION', id), channel })),
  )
  return paired(people, secrets).map(([person, secret]) => ({
    person,
    secret,
    expiresAt: tx.at + LIFETIME.INVITATION,
  }))
}

function callersLink(tx: Transaction, purpose: Link['purpose'], userId: number | null): NewLink {
  return {
    purpose,
    user_id: userId,
    issuer_id: tx.caller.id,
    issuer_token_id: tokenIdOf(tx.caller),
    expires_at: tx.at + LIFETIME[purpose],
  }
}

type NewLink = Omit<Insertable<Tables['links']>, 'hash'>

/** Gives the secret of a new link, without asking who may have it. */
export async function storeLink(tx: Transaction, link: NewLink): Promise<string> {
  const [secret = ''] = await storeLinks(tx, [link])
  return secret
}

async function storeLinks(tx: Transaction, links: readonly NewLink[]): Promise<string[]> {
  const made = links.map((link) => ({ link, ...newSecret() }))
  // An expired invitation stays, to show that it needs renewing.
  await tx.db
    .deleteFrom('links')
    .where('expires_at', '<=', tx.at)
    .where('purpose', '<>', 'INVITATION')
    .execute()
  await insertRows(
    tx,
    'links',
    made.map(({ link, hash }) => ({ ...link, hash })),
  )
  return made.map(({ secret }) => secret)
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

export async function couldStillBeIssued(tx: Transaction, link: Link): Promise<boolean> {
  if (link.purpose === 'SET_UP' || link.user_id === null) return (await lastingAdminIds(tx)).length === 0
  return (await stillIssuable(tx, tx.roles, [link])).length > 0
}
