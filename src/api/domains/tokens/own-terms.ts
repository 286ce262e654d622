import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import type { TokenTerms } from './issue-token.ts'
import { scopeOf, TOKEN_COLUMNS } from './token-rows.ts'

/**
 * Rule 4 between one owner's tokens. It compares scopes, not what they give today: a token with no scope
 * grows with its owner, so it is wider than any that has one. `verb` completes "An API token cannot …".
 */
export async function assertWithinOwnTerms(
  { db, caller }: Transaction,
  { scope, expiresAt }: Omit<TokenTerms, 'name'>,
  verb: string,
): Promise<void> {
  if (caller.kind !== 'token') return
  const own = await db
    .selectFrom('credentials')
    .select(TOKEN_COLUMNS)
    .where('id', '=', caller.credential.id)
    .executeTakeFirstOrThrow()
  const ownScope = scopeOf(own)
  if (ownScope && !scope?.every((permission) => ownScope.includes(permission))) {
    throw refusal('ESCALATION', `An API token cannot ${verb} one whose scope is wider than its own.`)
  }
  if ((expiresAt ?? FOREVER) > (own.expires_at ?? FOREVER)) {
    throw refusal('ESCALATION', `An API token cannot ${verb} one that lasts longer than it does.`)
  }
}
