import { sql } from 'kysely'
import { type Connection, connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import { cursorsOf, type SortKey } from '../../db/keyset.ts'
import { countRows, type Listing, readPage } from '../../db/listing.ts'
import type { QueryApiTokensArgs } from '../../generated.ts'
import type { SignedInContext } from '../../graphql/context.ts'
import { assertOwnOr } from '../../graphql/guards.ts'
import { dueToLeaveBy } from '../../ledger/evaluator/in-sql.ts'
import { rowId } from '../../values/id.ts'
import { TOKEN_COLUMNS, type TokenRow } from './token-rows.ts'

export type TokenPage = Connection<TokenRow>

const sort = { column: 'created_at', type: 'number', descending: true } as const

/** Everybody's tokens for a viewer with view_users, and otherwise their own. */
export function listTokens(context: SignedInContext, args: QueryApiTokensArgs): TokenPage {
  const { viewer } = context
  const everybodyOrOwn = viewer.holdings.has('view_users') ? null : viewer.id
  const ownerId = typeof args.ownerId === 'string' ? rowId(args.ownerId) : everybodyOrOwn
  assertOwnOr(context, 'view_users', ownerId)
  const listing: Listing<'credentials'> = {
    table: 'credentials',
    columns: TOKEN_COLUMNS,
    sort,
    filter: allOf([
      ownerId === null ? sql`kind = 'token'` : sql`kind = 'token' and user_id = ${ownerId}`,
      // A leaver's tokens have ended, though only the next write removes them.
      sql`user_id not in (select id from users where ${dueToLeaveBy(context.now())})`,
    ]),
  }
  return connection<TokenRow, SortKey>(args, {
    ...cursorsOf(sort),
    fetch: (page) => readPage(context, listing, page),
    count: () => countRows(context, listing),
  })
}
