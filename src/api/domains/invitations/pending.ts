import { sql } from 'kysely'
import { type Connection, type ConnectionArgs, connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { cursorsOf, type Sort, type SortKey } from '../../db/keyset.ts'
import { countRows, type Listing, readPage } from '../../db/listing.ts'
import type { Store } from '../../db/store.ts'
import type { Row } from '../../db/tables.ts'
import type { InvitationState } from '../../generated.ts'
import { type Caller, holds } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { hasStatus } from '../../ledger/evaluator/in-sql.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { forbidden } from '../../values/refusal.ts'
import { couldStillBeIssued } from '../sign-in/index.ts'

const COLUMNS = ['id', 'name', 'email', 'name_key'] as const

export interface PendingInvitation extends Pick<Row<'users'>, (typeof COLUMNS)[number]> {
  link: Row<'links'> | undefined
}

export type PendingInvitationPage = Connection<PendingInvitation>

const BY_NAME: Sort<'name_key'> = { column: 'name_key', type: 'string', descending: false }

/** Without view_users, one knows only of the people for whom one made the link. */
function visibleTo(reader: Caller): Condition {
  if (holds(reader, 'view_users')) return allOf([])
  return sql`users.id in (select user_id from links where purpose = 'INVITATION' and issuer_id = ${reader.id})`
}

/** Gives the same refusal whether or not the user exists, so that asking reveals nothing. */
export async function assertVisible({ db }: Store, reader: Caller, userId: string): Promise<void> {
  if (holds(reader, 'view_users')) return
  const user = await db
    .selectFrom('users')
    .select('id')
    .where('id', '=', rowId(userId))
    .where(visibleTo(reader))
    .executeTakeFirst()
  if (!user) throw forbidden('view_users')
}

async function withLinks(
  { db, dialect }: Store,
  users: Omit<PendingInvitation, 'link'>[],
): Promise<PendingInvitation[]> {
  const links = await db
    .selectFrom('links')
    .selectAll()
    .where('purpose', '=', 'INVITATION')
    .where(
      dialect.isIn(
        'user_id',
        users.map((user) => user.id),
      ),
    )
    .orderBy('expires_at')
    .execute()
  const newest = new Map(links.map((link) => [link.user_id, link]))
  return users.map((user) => ({ ...user, link: newest.get(user.id) }))
}

export function listInvitations(store: Core, reader: Caller, args: ConnectionArgs): PendingInvitationPage {
  const listing: Listing<'users'> = {
    table: 'users',
    columns: COLUMNS,
    sort: BY_NAME,
    filter: allOf([hasStatus(store, 'INVITED'), visibleTo(reader)]),
  }
  return connection<PendingInvitation, SortKey>(args, {
    ...cursorsOf(BY_NAME),
    fetch: async (page) => withLinks(store, await readPage(store, listing, page)),
    count: () => countRows(store, listing),
  })
}

export async function findInvitation(
  store: Core,
  reader: Caller,
  userId: string,
): Promise<PendingInvitation | null> {
  await assertVisible(store, reader, userId)
  const users = store.db
    .selectFrom('users')
    .select(COLUMNS)
    .where('id', '=', rowId(userId))
    .where(hasStatus(store, 'INVITED'))
  return (await withLinks(store, await users.execute()))[0] ?? null
}

export async function stateOf(draft: Transaction, { link }: PendingInvitation): Promise<InvitationState> {
  if (!link) return 'NO_LINK'
  if (link.expires_at <= draft.at) return 'EXPIRED'
  return (await couldStillBeIssued(draft, link)) ? 'OPEN' : 'SUSPENDED'
}
