import type { ApiTokenInput } from '../../generated.ts'
import { inPolicyOrder } from '../../ledger/evaluator/catalogue.ts'
import { heldUntil, permissionsAmong } from '../../ledger/evaluator/holdings.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { assertHolds } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { notAmong } from '../../values/lists.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { visibleText } from '../../values/text.ts'
import { validEnd } from '../../values/time.ts'
import { issueToken, type TokenTerms } from './issue-token.ts'
import { assertWithinOwnTerms } from './own-terms.ts'
import { TOKEN_COLUMNS, type TokenRow } from './token-rows.ts'

const MAX_TOKENS_PER_USER = 100
const MAX_NAME_LENGTH = 100

/** A token for whoever asks. Only the command line makes one for someone else: its holder could act in their name. */
export async function createToken(
  tx: Transaction,
  ownerId: number,
  input: ApiTokenInput,
): Promise<{ token: TokenRow; secret: string }> {
  const { db, caller } = tx
  const terms = termsOf(tx, input)
  // For now and on one resource is enough, because the token has a permission only when and where its owner does.
  const heldSomewhere = caller.id === null ? [] : permissionsAmong(caller.holdings.keys())
  assertHolds(tx, heldUntil(notAmong(terms.scope ?? [], heldSomewhere, String), tx.at), 'create this token')
  await assertWithinOwnTerms(tx, terms, 'create')

  const owned = db
    .selectFrom('credentials')
    .select(TOKEN_COLUMNS)
    .where('user_id', '=', ownerId)
    .where('kind', '=', 'token')
  if ((await owned.execute()).length >= MAX_TOKENS_PER_USER) {
    throw refusal(
      'LIMIT_EXCEEDED',
      `You can have ${MAX_TOKENS_PER_USER} API tokens, expired ones included. Revoke one that you no longer use.`,
    )
  }

  const { id, secret } = await issueToken(tx, await loadPerson(tx, ownerId), terms)
  if (caller.kind === 'token') {
    await db.insertInto('token_makers').values({ token_id: id, maker_id: caller.credential.id }).execute()
  }
  return { token: await owned.where('id', '=', id).executeTakeFirstOrThrow(), secret }
}

function termsOf({ policy, at }: Transaction, { name, scope, expiresAt }: ApiTokenInput): TokenTerms {
  if (scope?.length === 0) throw badInput('scope', 'Choose at least one permission for the token.')
  return {
    expiresAt: validEnd(expiresAt, at),
    name: visibleText(name, 'name', MAX_NAME_LENGTH),
    scope: scope ? inPolicyOrder(policy, scope) : null,
  }
}
