import DataLoader from 'dataloader'
import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import type { WayIn } from '../../generated.ts'
import { perRequest } from '../../graphql/context.ts'
import type { Core } from '../../ledger/core.ts'
import { loadRoles } from '../../ledger/evaluator/roles.ts'
import { stillIssuable } from '../../ledger/ways-in/working-links.ts'

const ESTABLISHED = sql<boolean>`(users.last_sign_in_at is not null or users.password_hash is not null
  or users.id in (select user_id from credentials where kind = 'token'))`

/** Those of these users who have a link that would work now. */
async function withWorkingLink(core: Core, among: Condition): Promise<number[]> {
  const links = await core.db
    .selectFrom('links')
    .innerJoin('users', 'users.id', 'links.user_id')
    .select(['purpose', 'user_id', 'issuer_id', 'issuer_token_id'])
    .where('expires_at', '>', core.now())
    .where(among)
    .execute()
  if (links.length === 0) return []
  return (await stillIssuable(core, await loadRoles(core), links)).flatMap((link) => link.user_id ?? [])
}

// An import adds people who are active, yet have nothing to sign in with.
export async function hasWayIn(core: Core, wayIn: WayIn): Promise<Condition> {
  if (wayIn === 'ESTABLISHED') return ESTABLISHED
  const linked = core.dialect.isIn('users.id', await withWorkingLink(core, sql`not ${ESTABLISHED}`))
  return wayIn === 'LINK' ? linked : sql`(not ${ESTABLISHED} and not (${linked}))`
}

/** In the order of the ids. */
export async function loadWaysIn(core: Core, ids: readonly number[]): Promise<WayIn[]> {
  const among = allOf([core.dialect.isIn('users.id', ids), sql`not ${ESTABLISHED}`])
  const outside = new Set(
    (await core.db.selectFrom('users').select('id').where(among).execute()).map(({ id }) => id),
  )
  const linked = new Set(outside.size > 0 ? await withWorkingLink(core, among) : [])
  return ids.map((id) => (outside.has(id) ? (linked.has(id) ? 'LINK' : 'NONE') : 'ESTABLISHED'))
}

export const waysIn = perRequest(
  (context) => new DataLoader((ids: readonly number[]) => loadWaysIn(context, ids)),
)
