import type { GraphQLResolveInfo } from 'graphql'
import { type Connection, connection, type PageRequest } from '../../resolvers/index.ts'
import { companyOf } from '../company/load-company.ts'
import type { Condition } from '../db/dialect.ts'
import { cursorsOf, keyset, type Sort, type SortKey } from '../db/keyset.ts'
import type { QueryOrdersArgs } from '../generated.ts'
import type { Context, SignedInContext } from '../graphql/context.ts'
import { pageColumns } from '../graphql/page-columns.ts'
import { orderCondition } from './filter.ts'
import { type OrderRow, orderProjection } from './order-rows.ts'

export type OrderPage = Connection<OrderRow>

/** What a list of orders reads, whichever page and whoever's they are. */
export interface Listing {
  matching: Condition
  sort: Sort<'placed_at' | 'sortable_total'>
  columns: (keyof OrderRow)[]
}

export async function listingOf(
  context: SignedInContext,
  { filter, orderBy }: QueryOrdersArgs,
  info: GraphQLResolveInfo,
): Promise<Listing> {
  const { dialect, viewer } = context
  const column = orderBy?.field === 'TOTAL' ? 'sortable_total' : 'placed_at'
  return {
    matching: await orderCondition(
      { dialect, viewer, timeZone: async () => (await companyOf(context)).timeZone },
      filter ?? {},
    ),
    sort: { column, type: 'number', descending: orderBy?.direction !== 'ASC' },
    columns: pageColumns<keyof OrderRow>(info, orderProjection.columns, column),
  }
}

export function fetchPage(
  { db }: Context,
  { matching, sort, columns }: Listing,
  page: PageRequest<SortKey>,
): Promise<OrderRow[]> {
  const { between, order } = keyset('orders', sort, page)
  return db
    .selectFrom('orders')
    .select(columns)
    .where(matching)
    .where(between)
    .orderBy(order)
    .limit(page.limit)
    .execute()
}

export async function listOrders(
  context: SignedInContext,
  args: QueryOrdersArgs,
  info: GraphQLResolveInfo,
): Promise<OrderPage> {
  const listing = await listingOf(context, args, info)
  const count = context.db.selectFrom('orders').where(listing.matching)
  return connection<OrderRow, SortKey>(args, {
    ...cursorsOf(listing.sort),
    fetch: (page) => fetchPage(context, listing, page),
    count: async () =>
      (await count.select((eb) => eb.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count,
  })
}
