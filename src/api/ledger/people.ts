import type { Store } from '../db/store.ts'
import type { Row } from '../db/tables.ts'
import { rowId } from '../values/id.ts'
import { badInput, quoted, refusal } from '../values/refusal.ts'
import { emailKey } from '../values/text.ts'
import { type Grant, loadGrants } from './grants.ts'
import type { Transaction } from './transaction.ts'

/** A user as the rules see them. */
export interface Person extends Pick<Row<'users'>, 'id' | 'name' | 'status'> {
  grants: Grant[]
}

/** The users with these ids, once each and in the order given. NOT_FOUND names the first that is nobody's. */
export async function loadPeople(tx: Transaction, ids: readonly (string | number)[]): Promise<Person[]> {
  const unique = [...new Set(ids.map(String))]
  const rowIds = unique.map(rowId)
  const rows = await tx.db
    .selectFrom('users')
    .select(['id', 'name', 'status'])
    .where(tx.dialect.isIn('id', rowIds))
    .execute()
  const users = new Map(rows.map((row) => [String(row.id), row]))
  const grants = await loadGrants(tx, rowIds, tx.at)
  return unique.map((id) => {
    const user = users.get(id)
    if (!user) throw refusal('NOT_FOUND', `There is no user with the id ${quoted(id)}.`, { userIds: [id] })
    return { ...user, grants: grants.get(user.id) ?? [] }
  })
}

export async function loadPerson(tx: Transaction, id: string | number): Promise<Person> {
  const [subject] = await loadPeople(tx, [id])
  // loadSubjects gives one user per id, or throws.
  return subject as Person
}

export async function loadPersonByEmail(tx: Transaction, email: string): Promise<Person> {
  return loadPerson(tx, await requireUserId(tx, email))
}

export async function findUserId({ db }: Store, email: string): Promise<number | null> {
  const user = await db
    .selectFrom('users')
    .select('id')
    .where('email_key', '=', emailKey(email))
    .executeTakeFirst()
  return user?.id ?? null
}

export async function requireUserId(store: Store, email: string): Promise<number> {
  const id = await findUserId(store, email)
  if (id === null) throw refusal('NOT_FOUND', `There is no user with the e-mail address ${quoted(email)}.`)
  return id
}

export async function assertEmailIsFree(store: Store, email: string, ownerId?: number): Promise<void> {
  const id = await findUserId(store, email)
  if (id !== null && id !== ownerId)
    throw badInput('email', `Someone already has the e-mail address ${quoted(email)}.`)
}
