import type { Viewer } from '../access/viewer.ts'
import type { Store } from '../db/store.ts'
import { badInput, forbidden, quoted, refusal } from '../errors.ts'
import { rowId } from '../values/id.ts'
import { emailKey } from '../values/text.ts'
import { maySeeUser } from './visibility.ts'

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

/** Without view_users, everybody else is FORBIDDEN whether or not they exist, so that asking reveals nothing. */
export async function findVisibleUserId(
  store: Store,
  viewer: Viewer,
  { id, email }: { id?: string | null; email?: string | null },
): Promise<number> {
  const key = id ?? email
  if (typeof key !== 'string' || (typeof id === 'string' && typeof email === 'string')) {
    throw badInput('id', 'Give either an id or an e-mail address.')
  }
  const found =
    typeof id === 'string'
      ? (await store.db.selectFrom('users').select('id').where('id', '=', rowId(id)).executeTakeFirst())?.id
      : await findUserId(store, key)
  if (!maySeeUser(viewer, found ?? null)) throw forbidden('view_users')
  if (!found)
    throw refusal(
      'NOT_FOUND',
      `There is no user with the ${key === id ? 'id' : 'e-mail address'} ${quoted(key)}.`,
    )
  return found
}

/** A database with none is empty, and may be seeded or restored into. */
export async function hasUsers({ db }: Store): Promise<boolean> {
  return (await db.selectFrom('users').select('id').limit(1).executeTakeFirst()) !== undefined
}
