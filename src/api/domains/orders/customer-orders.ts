import DataLoader from 'dataloader'
import type { GraphQLResolveInfo } from 'graphql'
import { sql } from 'kysely'
import { type Connection, connection, type PageRequest } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { cursorsOf, keyset, type SortKey } from '../../db/keyset.ts'
import { type Listing, readPage } from '../../db/listing.ts'
import { scansOf } from '../../db/scans.ts'
import type { QueryOrdersArgs } from '../../generated.ts'
import { type Context, perRequest, type SignedInContext } from '../../graphql/context.ts'
import { groupBy } from '../../values/lists.ts'
import { listingOf, sortOf } from './list-orders.ts'
import type { OrderRow } from './order-rows.ts'

/** One customer's orders. All the customers on a page share one statement for their rows, and one for their counts. */
export async function listOrdersOf(
  context: SignedInContext,
  customerId: number,
  args: QueryOrdersArgs,
  info: GraphQLResolveInfo,
): Promise<Connection<OrderRow>> {
  const listing = await listingOf(context, args, info)
  return connection<OrderRow, SortKey>(args, {
    ...cursorsOf(sortOf(args)),
    fetch: (page) =>
      together(context, [args, listing.columns, page], customerId, (ids) =>
        fetchPages(context, listing, page, ids),
      ),
    count: () =>
      together(context, [args.filter], customerId, (ids) => countPerCustomer(context, listing, ids)),
  })
}

const loaders = perRequest(() => new Map<string, DataLoader<number, unknown>>())

/** Answers all the customers who ask the same question with one call of `batch`. */
function together<Answer>(
  context: Context,
  question: unknown[],
  customerId: number,
  batch: (ids: readonly number[]) => Promise<Answer[]>,
): Promise<Answer> {
  const key = JSON.stringify(question)
  const loader = loaders(context).get(key) ?? new DataLoader<number, unknown>(batch)
  loaders(context).set(key, loader)
  // Equal questions come from the same call site.
  return loader.load(customerId) as Promise<Answer>
}

async function fetchPages(
  context: Context,
  listing: Listing<'orders'>,
  page: PageRequest<SortKey>,
  customerIds: readonly number[],
): Promise<OrderRow[][]> {
  const db = scansOf(context)
  const matching = ofCustomers(context, listing, customerIds)
  // Ranking reads all of a customer's orders. With one customer, the index can stop at the end of the page.
  if (customerIds.length === 1) return [await readPage(context, { ...listing, filter: matching }, page)]
  const { between, order } = keyset('orders', listing.sort, page)
  const ranked = db
    .selectFrom('orders')
    .select([...new Set([...listing.columns, 'customer_id' as const])])
    .select(sql<number>`row_number() over (partition by customer_id order by ${order})`.as('place'))
    .where(matching)
    .where(between)
  const rows = await db
    .selectFrom(ranked.as('ranked'))
    .selectAll()
    .where('place', '<=', page.limit)
    .orderBy('place')
    .execute()
  const byCustomer = groupBy(rows, (row) => row.customer_id)
  return customerIds.map((id) => byCustomer.get(id) ?? [])
}

async function countPerCustomer(
  context: Context,
  listing: Listing<'orders'>,
  customerIds: readonly number[],
): Promise<number[]> {
  const rows = await scansOf(context)
    .selectFrom('orders')
    .select((eb) => ['customer_id', eb.fn.countAll<number>().as('count')])
    .where(ofCustomers(context, listing, customerIds))
    .groupBy('customer_id')
    .execute()
  const counts = new Map(rows.map((row) => [row.customer_id, row.count]))
  return customerIds.map((id) => counts.get(id) ?? 0)
}

function ofCustomers({ dialect }: Context, { filter }: Listing<'orders'>, ids: readonly number[]): Condition {
  // Only an equality lets PostgreSQL read the index in order.
  const theirs: Condition =
    ids.length === 1 ? sql`orders.customer_id = ${ids[0]}` : dialect.isIn('orders.customer_id', ids)
  return filter ? allOf([theirs, filter]) : theirs
}
