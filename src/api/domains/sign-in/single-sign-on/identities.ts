import type { Identity } from '../../../graphql/services.ts'
import { hasAddress } from '../../../ledger/addresses.ts'
import { isNotDeactivated } from '../../../ledger/evaluator/in-sql.ts'
import { recordEvent } from '../../../ledger/events/record.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { emailKey } from '../../../values/email.ts'

/** Why a provider's word lets nobody in. The sign-in page words each. */
export type Mismatch = 'unverified' | 'unknown' | 'other-identity'

/**
 * The user that an identity stands for. An address finds them only the first time: providers let addresses
 * change and pass to someone else, and promise only that issuer and subject never do.
 */
export async function userOfIdentity(tx: Transaction, identity: Identity): Promise<number | Mismatch> {
  const { db } = tx
  const { issuer, subject } = identity
  const key = identity.email === null ? null : await keyAsStored(tx, identity.email)
  const bound = await db
    .updateTable('identities')
    .set({ email_key: key })
    .where('issuer', '=', issuer)
    .where('subject', '=', subject)
    .returning('user_id')
    .executeTakeFirst()
  const admissible = db.selectFrom('users').select('id').where(isNotDeactivated(tx))
  if (bound) return (await admissible.where('id', '=', bound.user_id).executeTakeFirst())?.id ?? 'unknown'

  if (key === null) return 'unverified'
  const user = await admissible.where('email_key', '=', key).executeTakeFirst()
  if (!user) return 'unknown'
  const added = await db
    .insertInto('identities')
    .values({ issuer, subject, user_id: user.id, email_key: key })
    .onConflict((conflict) => conflict.columns(['user_id', 'issuer']).doNothing())
    .returning('user_id')
    .executeTakeFirst()
  if (!added) return 'other-identity'
  await recordEvent(tx, {
    action: 'identity.linked',
    actorId: user.id,
    subjectId: user.id,
    detail: { issuer, subject },
  })
  return user.id
}

/** The provider may spell the domain otherwise than we do. */
async function keyAsStored({ db }: Transaction, email: string): Promise<string> {
  const user = await db.selectFrom('users').select('email_key').where(hasAddress(email)).executeTakeFirst()
  return user?.email_key ?? emailKey(email)
}

/** Lets the user's next single sign-on find them by address again. Says whether there was anything to forget. */
export async function forgetIdentities(tx: Transaction, userId: number): Promise<boolean> {
  const forgotten = await tx.db
    .deleteFrom('identities')
    .where('user_id', '=', userId)
    .returning('issuer')
    .execute()
  if (forgotten.length === 0) return false
  await recordEvent(tx, { action: 'identity.forgotten', subjectId: userId })
  return true
}
