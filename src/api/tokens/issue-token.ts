import type { Change } from '../access/change.ts'
import type { Subject } from '../access/subjects.ts'
import { recordEvent } from '../audit/record.ts'
import { refusal } from '../errors.ts'
import { newSecret } from '../sign-in/secrets.ts'

export interface TokenTerms {
  name: string
  /** Null follows whatever the owner holds. */
  scope: readonly string[] | null
  expiresAt: number | null
}

/** Gives a new API token that acts as `owner`. The prefix lets secret scanners recognise one. */
export async function issueToken(
  change: Change,
  owner: Subject,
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
  const { id } = await change.db
    .insertInto('credentials')
    .values({
      kind: 'token',
      hash,
      user_id: owner.id,
      label: name,
      scope: scope && JSON.stringify(scope),
      created_at: change.at,
      expires_at: expiresAt,
    })
    .returning('id')
    .executeTakeFirstOrThrow()
  await recordEvent(change, {
    action: 'token.created',
    subjectId: owner.id,
    after: scope ?? [],
    detail: { name, expiresAt },
  })
  return { id, secret }
}
