import { sql } from 'kysely'
import { updateRows } from '../../db/rows.ts'
import { endingAllAccess } from '../../ledger/changes/change.ts'
import {
  overwriteProfile,
  overwriteRoleTexts,
  overwriteTeamTexts,
} from '../../ledger/changes/overwrite-facts.ts'
import { savePerson } from '../../ledger/changes/save.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { assertAdministratorInPerson } from '../../ledger/evaluator/viewer.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { loadStandings } from '../../ledger/history/standings.ts'
import { ERASED_NAME, externalMailbox } from '../../ledger/profile.ts'
import { titleColumns } from '../../ledger/resources.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import { personToSearch } from '../../values/search-text.ts'
import type { Redact } from './mentions.ts'
import { type Redactions, redactionsOf } from './mentions.ts'
import { redactColumn } from './redact-column.ts'
import { addressesInDirectory, redactDirectory } from './redact-directory.ts'
import { redactLog } from './redact-log.ts'

/** What says who someone is or where they were, and means nothing without them. */
const PERSONAL_TABLES = [
  'credentials',
  'links',
  'identities',
  'second_factors',
  'known_networks',
  'failed_sign_ins',
  'denials',
  'custodians',
  'directory_users',
  'directory_values',
] as const

export async function eraseUser(tx: Transaction, id: string): Promise<void> {
  const { db, dialect } = tx
  await assertAdministratorInPerson(tx, tx.caller, 'erase someone')
  const person = await loadPerson(tx, id)
  if (person.erased) throw refusal('CONFLICT', 'This person has been erased already.')
  if (person.status !== 'DEACTIVATED') {
    const first = person.status === 'INVITED' ? 'Withdraw their invitation' : 'Deactivate them'
    throw refusal('CONFLICT', `${person.name} is ${person.status.toLowerCase()}. ${first} first.`)
  }

  await savePerson(tx, endingAllAccess(person), 'They were erased.')
  const standings = (await loadStandings(tx, [person.id])).get(person.id) ?? []
  const known = await db
    .selectFrom('identities')
    .select('email_key')
    .where('user_id', '=', person.id)
    .execute()
  const redactions = redactionsOf(
    standings.map(({ name }) => name),
    [
      ...standings.map(({ email }) => email),
      ...known.flatMap(({ email_key }) => email_key ?? []),
      ...[externalMailbox(person) ?? []].flat(),
      ...(await addressesInDirectory(tx, person.id)),
    ],
  )
  // Random, so that it clashes with no other company's in a file that moves between them.
  const profile = {
    name: ERASED_NAME,
    email: `${crypto.randomUUID().slice(0, 13)}@erased.invalid`,
    title: null,
    externalId: null,
  }

  await redactTexts(tx, person.id, redactions)
  await redactDirectory(tx, person.id, redactions)
  await redactLog(tx, person.id, profile, redactions)
  await overwriteProfile(tx, person.id, profile)
  await db
    .updateTable('users')
    .set({ password_hash: null, erased_at: tx.at })
    .where('id', '=', person.id)
    .execute()
  for (const table of PERSONAL_TABLES) await db.deleteFrom(table).where('user_id', '=', person.id).execute()
  await db.deleteFrom('attempts').where('counter', 'like', `user:${person.id}:%`).execute()
  await dialect.purgeSearchIndex(db)
  await recordEvent(tx, { action: 'user.erased', subjectId: person.id })
}

/** Where people type about other people, outside the log. */
async function redactTexts(
  tx: Transaction,
  userId: number,
  { anywhere, aboutThem }: Redactions,
): Promise<void> {
  await overwriteRoleTexts(tx, anywhere)
  await overwriteTeamTexts(tx, anywhere)
  await redactResources(tx, anywhere)
  await redactJobTitles(tx, anywhere)
  await redactColumn(tx, 'credentials', 'label', anywhere, sql`kind = 'token'`)
  const theirs = sql<boolean>`user_id = ${userId}`
  for (const [redact, only] of [[aboutThem, theirs], [anywhere]] as const) {
    await redactColumn(tx, 'access_requests', 'reason', redact, only)
    await redactColumn(tx, 'access_requests', 'answer', redact, only)
    await redactColumn(tx, 'review_items', 'reason', redact, only)
    await redactColumn(tx, 'review_items', 'cause', redact, only)
  }
  await redactColumn(tx, 'reviews', 'title', anywhere)
  await redactColumn(tx, 'orders', 'payment_method', aboutThem, sql`customer_id = ${userId}`)
  await redactColumn(tx, 'orders', 'payment_method', anywhere)
  await redactColumn(
    tx,
    'order_items',
    'product',
    anywhere,
    sql`order_id in (select id from orders where customer_id = ${userId})`,
  )
}

async function redactJobTitles(tx: Transaction, redact: Redact): Promise<void> {
  const titles = await tx.db.selectFrom('users').select('title').distinct().execute()
  const mentioning = titles.flatMap(({ title }) => (title && redact(title) !== title ? title : []))
  const users = await tx.db
    .selectFrom('users')
    .select(['id', 'name', 'email', 'title'])
    .where(tx.dialect.isIn('title', mentioning))
    .execute()
  const edits = users.map((user) => {
    const title = redact(user.title ?? '')
    return { id: user.id, title, search_text: personToSearch({ ...user, title }) }
  })
  await updateRows(tx, 'users', ['id'], edits)
}

/** Only titles: an id is the application's, and has to go on matching. */
async function redactResources(tx: Transaction, redact: Redact): Promise<void> {
  const rows = await tx.db.selectFrom('resources').select(['id', 'resource', 'title']).execute()
  const edits = rows.flatMap(({ id, resource, title }) =>
    redact(title) === title ? [] : { id, ...titleColumns(resource, redact(title)) },
  )
  await updateRows(tx, 'resources', ['id'], edits)
}
