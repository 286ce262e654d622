import { holds } from '../../ledger/caller.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { recordEach } from '../../ledger/events/record.ts'
import { keepingAWayIn } from '../../ledger/rules/last-admin.ts'
import { assertWithinReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { assertWithinOwnTerms } from './own-terms.ts'
import { scopeOf, TOKEN_COLUMNS, type TokenRow } from './token-rows.ts'

/** Revokes one's own token, or that of anyone whom one could deactivate. */
export async function revokeToken(tx: Transaction, id: string): Promise<void> {
  const { db, dialect, caller } = tx
  const token = await db
    .selectFrom('credentials')
    .select(TOKEN_COLUMNS)
    .where('id', '=', rowId(id))
    .where('kind', '=', 'token')
    .executeTakeFirst()
  const own = token?.user_id === caller.id
  if (!token || !(own || holds(caller, 'view_users'))) {
    throw refusal('NOT_FOUND', `There is no API token with the id ${quoted(id)}. It may be revoked already.`)
  }
  const owner = await loadPerson(tx, token.user_id)
  if (own) await assertWithinOwnTerms(tx, { scope: scopeOf(token), expiresAt: token.expires_at }, 'revoke')
  else assertWithinReach(tx, owner, 'revoke a token of')

  const revoked = await withOffspring(tx, token)
  await keepingAWayIn(tx, owner, async () => {
    await db
      .deleteFrom('credentials')
      .where(
        dialect.isIn(
          'id',
          revoked.map((one) => one.id),
        ),
      )
      .execute()
  })
  await recordEach(tx, revoked, (one) => ({
    action: 'token.revoked',
    subjectId: one.user_id,
    reason: one === token ? null : 'The token that made it was revoked.',
    before: scopeOf(one) ?? [],
    detail: { name: one.label },
  }))
}

/** Otherwise whoever had a leaked token could outlast its revocation by making another. */
async function withOffspring({ db }: Transaction, token: TokenRow): Promise<TokenRow[]> {
  const made = await db
    .selectFrom('credentials')
    .innerJoin('token_makers', 'token_id', 'id')
    .select([...TOKEN_COLUMNS, 'maker_id'])
    .where('user_id', '=', token.user_id)
    .orderBy('id')
    .execute()
  const family = [token]
  // A token comes after its maker, so one pass reaches every generation.
  for (const one of made) if (family.some(({ id }) => id === one.maker_id)) family.push(one)
  return family
}
