import type { Store } from '../db/store.ts'
import { badInput, quoted, refusal } from '../errors.ts'
import { emailKey } from '../values/text.ts'

export async function findUserId({ db }: Store, email: string): Promise<number | null> {
  const user = await db.selectFrom('users').select('id').where('email_key', '=', emailKey(email)).executeTakeFirst()
  return user?.id ?? null
}

export async function requireUserId(store: Store, email: string): Promise<number> {
  const id = await findUserId(store, email)
  if (id === null) throw refusal('NOT_FOUND', `There is no user with the e-mail address ${quoted(email)}.`)
  return id
}

export async function assertEmailIsFree(store: Store, email: string, ownerId?: number): Promise<void> {
  const id = await findUserId(store, email)
  if (id !== null && id !== ownerId) throw badInput('email', `Someone already has the e-mail address ${quoted(email)}.`)
}
