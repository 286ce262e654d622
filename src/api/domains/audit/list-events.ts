import { type Connection, connection } from '../../../resolvers/index.ts'
import { cursorsOf, type Sort, type SortKey } from '../../db/keyset.ts'
import { countRows, narrows, readPage } from '../../db/listing.ts'
import type { Store } from '../../db/store.ts'
import type { QueryAuditEventsArgs } from '../../generated.ts'
import type { SignedInContext } from '../../graphql/context.ts'
import { roleHistoryOf } from '../../graphql/roles-of.ts'
import { logEndDates } from '../../ledger/transaction.ts'
import { companyOf } from '../company/index.ts'
import { auditCondition, indexedConditions } from './filter.ts'
import type { EventRow } from './visibility.ts'

export type EventPage = Connection<EventRow>

const table = 'audit_events'
const sort: Sort<'at'> = { column: 'at', type: 'number', descending: true }
const columns = [
  'id',
  'at',
  'action',
  'actor_id',
  'subject_id',
  'team_id',
  'reason',
  'before',
  'after',
  'detail',
  'role_change_id',
  'source',
  'token_name',
] as const

export async function listEvents(context: SignedInContext, args: QueryAuditEventsArgs): Promise<EventPage> {
  const { db, dialect, viewer } = context
  const setting = {
    db,
    dialect,
    caller: viewer,
    timeZone: async () => (await companyOf(context)).timeZone,
    history: () => roleHistoryOf(context),
  }
  await logEndDates(context)
  const conditionsOf = narrows(args.filter) ? await indexedConditions(setting, args.filter) : () => [null]

  return connection<EventRow, SortKey>(args, {
    ...cursorsOf(sort),
    async fetch(page): Promise<EventRow[]> {
      const pages = await Promise.all(
        conditionsOf(page).map((filter) => readPage(context, { table, columns, sort, filter }, page)),
      )
      // What people do to themselves meets two of the conditions.
      const events = [...new Map(pages.flat().map((event) => [event.id, event])).values()]
      const direction = page.backwards ? 1 : -1
      return events.sort((a, b) => direction * (a.at - b.at || a.id - b.id)).slice(0, page.limit)
    },
    count: async () =>
      countRows(context, {
        table,
        filter: narrows(args.filter) ? await auditCondition(setting, args.filter) : null,
      }),
  })
}

/** In the order of the ids. */
export async function loadEvents(
  { db, dialect }: Store,
  ids: readonly number[],
): Promise<(EventRow | null)[]> {
  const rows = await db.selectFrom(table).selectAll().where(dialect.isIn('id', ids)).execute()
  const events = new Map(rows.map((row) => [row.id, row]))
  return ids.map((id) => events.get(id) ?? null)
}
