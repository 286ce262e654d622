import type { Person } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import { newSecret } from '../../values/secrets.ts'

export interface TokenTerms {
  name: string
  /** Null follows whatever the owner holds. */
  scope: readonly string[] | null
  expiresAt: number | null
}

/** Gives a new API token that acts as `owner`. The prefix lets secret scanners recognise one. */
export async function issueToken(
  tx: Transaction,
  owner: Person,
  terms: TokenTerms,
): Promise<{ id: number; secret: string }> {
  if (owner.status !== 'ACTIVE') {
    throw refusal(
      'CONFLICT',
      `${owner.name} is ${owner.status.toLowerCase()}, and only an active user can have a token.`,
    )
  }
  const { name, scope, expiresAt } = terms
  const { secret, hash } = newSecret('rdk_')
  const { id } = await tx.db
    .insertInto('credentials')
    .values({
      kind: 'token',
      hash,
      user_id: owner.id,
      label: name,
      scope: scope && JSON.stringify(scope),
      created_at: tx.at,
      expires_at: expiresAt,
    })
    .returning('id')
    .executeTakeFirstOrThrow()
  await recordEvent(tx, {
    action: 'token.created',
    subjectId: owner.id,
    after: scope ?? [],
    detail: { name, expiresAt },
  })
  return { id, secret }
}
