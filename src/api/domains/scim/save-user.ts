import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import { hasMailboxOf } from '../../ledger/addresses.ts'
import { endingAllAccess, newcomer, type PersonEdit } from '../../ledger/changes/change.ts'
import { savePerson } from '../../ledger/changes/save.ts'
import { userIdsWhere } from '../../ledger/evaluator/in-sql.ts'
import { type Person, peopleWhere } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { thoseLastInvited } from '../../ledger/history/standings.ts'
import { externalMailbox, type Profile, profileOf, validProfile } from '../../ledger/profile.ts'
import { hasAdmin, isDirectorysToReactivate } from '../../ledger/rules/managed.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { FROM_THE_START, resetWaysIn } from '../../ledger/ways-in/end-ways-in.ts'
import { emailKey, mailboxOf } from '../../values/email.ts'
import { isRefusal, quoted } from '../../values/refusal.ts'
import { listRefusal } from '../directory/index.ts'
import { forgetIdentities, removeSecondFactor } from '../sign-in/index.ts'
import { ENTERPRISE } from './attributes.ts'
import { removeEntry, storeEntry } from './entries.ts'
import { badRequest } from './errors.ts'
import { addressIn, entryOf, nameIn, withoutStaleName } from './user-entry.ts'
import { partOf, textIn, type Values } from './values.ts'

const HELD = 'Added as deactivated, because whoever had this address before was deactivated in Roledesk.'

export async function createUser(tx: Transaction, sent: Values): Promise<number> {
  const entry = { ...sent, active: sent.active ?? true }
  await assertFreeUserName(tx, entry, 0)
  const profile = profileFrom(entry, addressIn(entry))
  // Deleting and creating again must not get round a deactivation that was made here.
  const isHeld = (await freeAddress(tx, profile, 0)).some(
    (former) => !former.deactivatedByDirectory || former.leftAt !== null,
  )
  const person = newcomer(profile, entry.active && !isHeld ? 'ACTIVE' : 'DEACTIVATED')
  const ties = { directory: 'managed' as const, deactivatedByDirectory: !isHeld }
  const { id } = await save(tx, { person, ties }, isHeld ? HELD : null)
  await storeEntry(tx, id, entry)
  if (isHeld && entry.active) {
    const cause = `${HELD} Reactivate them on their page.`
    await listRefusal(tx.db, tx.at, { request: 'POST /Users', subject: profile.email, status: 201, cause })
  }
  return id
}

/** `sent` has `active` only if this request set it. `stored` is undefined the first time. */
export async function updateUser(
  tx: Transaction,
  person: Person,
  stored: Values | undefined,
  sent: Values,
): Promise<void> {
  assertSamePerson(person, sent)
  const before = stored ?? entryOf(person)
  const entry = { ...withoutStaleName(before, sent), active: sent.active ?? before.active }
  await assertFreeUserName(tx, entry, person.id)
  // An administrator's address is changed here, and an entry that is out of date must not put it back.
  // Nor may a refused address keep them active: Entra renames those whom it removes.
  const isAsBefore = addressIn(entry) === addressIn(before)
  const isKept = hasAdmin(person) && (isAsBefore || sent.active === false)
  if (isKept && !isAsBefore && addressIn(entry) !== person.email) {
    const cause = `${person.name} was deactivated, but keeps their address: the directory cannot change an administrator's.`
    await listRefusal(tx.db, tx.at, {
      request: `Changing /Users/${person.id}`,
      subject: person.email,
      status: 200,
      cause,
    })
  }
  const profile = profileFrom(entry, (isKept ? undefined : addressIn(entry)) ?? person.email, person)
  await freeAddress(tx, profile, person.id)
  if (!stored) await logEntry(tx, person, { attributes: [], first: true })
  await save(tx, { person, profile, ...(await standingFor(tx, person, sent.active)) })

  const changed = changedAttributes(before, entry)
  if (!stored || changed.length > 0) await storeEntry(tx, person.id, entry)
  const attributes = changed.filter((name) => !LOGGED_AS_SUCH.includes(name))
  if (stored && attributes.length > 0) await logEntry(tx, person, { attributes })
}

/** Okta never deletes: it enables a leaver's record for whoever gets their userName next. */
function assertSamePerson(person: Person, sent: Values): void {
  const externalId = textIn(sent, 'externalId')?.trim()
  const isNewId = externalId !== undefined && person.externalId !== null && externalId !== person.externalId
  if (!isNewId || sent.active !== true || !isDirectorysToReactivate(person)) return
  throw badRequest(
    'mutability',
    `${person.name} left with another external id, so this may be someone else. If it is, erase ${person.name}. If not, choose Keep deactivated and then Reactivate on their page.`,
  )
}

export async function deleteUser(tx: Transaction, person: Person): Promise<void> {
  const deactivatedByDirectory = person.status !== 'DEACTIVATED' || person.deactivatedByDirectory
  await savePerson(tx, {
    ...endingAllAccess({ ...person, deactivatedByDirectory }),
    status: 'DEACTIVATED',
    profile: { ...profileOf(person), externalId: null },
  })
  // Someone here may bring this record back for whoever gets the address next.
  await forgetIdentities(tx, person.id)
  await removeSecondFactor(tx, person.id)
  await resetWaysIn(tx, person.id, FROM_THE_START, null)
  await removeEntry(tx, person.id)
  await recordEvent(tx, { action: 'directory.user_deleted', subjectId: person.id })
}

/** The ledger's own events say it when one of these changes. */
const LOGGED_AS_SUCH = ['active', 'displayName', 'title', 'externalId']

function changedAttributes(before: Values, after: Values): string[] {
  const flat = ({ [ENTERPRISE]: extension, ...own }: Values): Values => ({ ...own, ...partOf(extension) })
  const [one, other] = [flat(before), flat(after)]
  return Object.keys({ ...one, ...other }).filter(
    (name) => JSON.stringify(one[name]) !== JSON.stringify(other[name]),
  )
}

function logEntry(
  tx: Transaction,
  { id }: Person,
  detail: { attributes: string[]; first?: true },
): Promise<number> {
  return recordEvent(tx, { action: 'directory.user_changed', subjectId: id, detail })
}

function profileFrom(entry: Values, email: string | undefined, stored?: Profile): Profile {
  if (email === undefined)
    throw badRequest('invalidValue', 'A user needs an e-mail address: in emails, or as the userName.')
  const [title, externalId] = [textIn(entry, 'title'), textIn(entry, 'externalId')]
  return validProfile({ email, name: nameIn(entry), title, externalId }, stored)
}

async function standingFor(
  tx: Transaction,
  person: Person,
  active: Values[string],
): Promise<Partial<PersonEdit>> {
  const isAway = person.status === 'DEACTIVATED'
  const ties = {
    directory: 'managed' as const,
    deactivatedByDirectory: !isAway || person.deactivatedByDirectory,
  }
  if (active === undefined || active !== isAway) return { ties }
  if (!active) return { ties, status: 'DEACTIVATED' }
  const wasInvited = (await thoseLastInvited(tx, [person.id])).size > 0
  return { ties, status: wasInvited ? 'INVITED' : 'ACTIVE', statusAction: 'user.reactivated' }
}

/** The profile is valid by now, so what the ledger can still find wrong with it is that it is someone else's. */
function save(tx: Transaction, edit: PersonEdit, reason: string | null = null): Promise<Person> {
  return savePerson(tx, edit, reason).catch((error: unknown) => {
    if (!isRefusal(error) || error.extensions.code !== 'BAD_USER_INPUT') throw error
    throw badRequest(
      'uniqueness',
      `${error.message} If that is the same person, have the provider match people by it. If it is a leaver, delete them in the directory or erase them here.`,
    )
  })
}

async function assertFreeUserName(tx: Transaction, entry: Values, ownId: number): Promise<void> {
  const userName = textIn(entry, 'userName')
  if (userName === undefined) throw badRequest('invalidValue', 'A user needs a userName.')
  const key = emailKey(userName)
  const holders = await userIdsWhere(
    tx,
    sql`users.id in (select user_id from directory_values where path = 'userName' and value = ${key}
      union all select id from users where email_key = ${key} and directory is null)`,
  )
  if (holders.length > 0 && !holders.includes(ownId))
    throw badRequest('uniqueness', `Someone already has the userName ${quoted(userName)}.`)
}

/** Someone whom the directory has deleted keeps their address until it is needed. Gives those who lose it. */
async function freeAddress(tx: Transaction, profile: Profile, ownId: number): Promise<Person[]> {
  const addresses = [profile.email, externalMailbox(profile) ?? []].flat()
  const deleted = await peopleWhere(
    tx,
    allOf([hasMailboxOf(tx, addresses), sql`directory = 'deleted' and id <> ${ownId}`]),
  )
  for (const person of deleted) {
    const email = `${mailboxOf(person.email).split('@')[0]}@former-${person.id}.invalid`
    await save(tx, { person, profile: { ...profileOf(person), email } })
  }
  return deleted
}
