import DataLoader from 'dataloader'
import type { Selection } from '../../../resolvers/index.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { groupBy } from '../../values/lists.ts'
import { readUsers, type UserRow, userProjection } from '../users/index.ts'
import { type ItemRow, itemProjection, type OrderRow, type PricedItem } from './order-rows.ts'

/** Like its columns, an order's customer and items are there as far as its selection asks for them. */
export type FullOrder = OrderRow & { customer: UserRow; items: PricedItem[] }

type Complete = (order: OrderRow) => FullOrder

interface Page {
  orders: OrderRow[]
  selection: Selection
}

/**
 * Reads ahead for a page of orders, and gives a function that completes each. Their fields then resolve at once,
 * which is far cheaper than a promise for each. Pages asked for together share both statements.
 */
export function loadRelations(context: Context, orders: OrderRow[], selection: Selection): Promise<Complete> {
  return relations(context).load({ orders, selection })
}

const relations = perRequest(
  (context) =>
    new DataLoader<Page, Complete>(
      async (pages) => {
        const [customers, items] = await Promise.all([customersOf(context, pages), itemsOf(context, pages)])
        // Copies, since pages can share rows. Not spread, for the reason in `createContext`.
        const complete: Complete = (order) =>
          Object.assign(
            {
              customer: customers.get(order.customer_id) ?? ({ id: order.customer_id } as UserRow),
              items:
                items.get(order.id)?.map((item) => Object.assign({ currency: order.currency }, item)) ?? [],
            },
            order,
          )
        return pages.map(() => complete)
      },
      { cache: false },
    ),
)

async function customersOf(context: Context, pages: readonly Page[]): Promise<Map<number, UserRow>> {
  const asking = pages.filter(({ selection }) => selection.has('customer'))
  const ids = distinct(asking, ({ orders }) => orders.map((order) => order.customer_id))
  const columns = distinct(asking, ({ selection }) => userProjection.columns(selection.at('customer')))
  if (ids.length === 0 || columns.every((column) => column === 'id')) return new Map()
  return new Map((await readUsers(context, ids, columns)).map((user) => [user.id, user]))
}

async function itemsOf({ db, dialect }: Context, pages: readonly Page[]): Promise<Map<number, ItemRow[]>> {
  const asking = pages.filter(({ selection }) => selection.has('items', 'itemCount'))
  const ids = distinct(asking, ({ orders }) => orders.map((order) => order.id))
  if (ids.length === 0) return new Map()
  const items = await db
    .selectFrom('order_items')
    .select(distinct(asking, ({ selection }) => itemColumns(selection.at('items'))))
    .where(dialect.isIn('order_id', ids))
    .orderBy('id')
    .execute()
  return groupBy(items, (item) => item.order_id)
}

function itemColumns(items: Selection): (keyof ItemRow)[] {
  const isFiltered = items.fieldNodes().some((field) => field.arguments?.length)
  return ['order_id', ...itemProjection.columns(items), ...(isFiltered ? (['category'] as const) : [])]
}

function distinct<Value>(pages: readonly Page[], valuesOf: (page: Page) => readonly Value[]): Value[] {
  return [...new Set(pages.flatMap(valuesOf))]
}
