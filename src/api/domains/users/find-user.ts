import type { Store } from '../../db/store.ts'
import { maySeeUser, type Viewer } from '../../ledger/caller.ts'
import { findUserId } from '../../ledger/evaluator/people.ts'
import { rowId } from '../../values/id.ts'
import { badInput, forbidden, quoted, refusal } from '../../values/refusal.ts'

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

export async function assertEmailIsFree(store: Store, email: string, ownerId?: number): Promise<void> {
  const id = await findUserId(store, email)
  if (id !== null && id !== ownerId)
    throw badInput('email', `Someone already has the e-mail address ${quoted(email)}.`)
}
