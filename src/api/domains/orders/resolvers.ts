import { chain, connectionResolvers, type Edge, select } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { assertOwnOr, ownOr, signedIn } from '../../graphql/guards.ts'
import { rowId } from '../../values/id.ts'
import { badInput, quoted, refusal } from '../../values/refusal.ts'
import type { UserRow } from '../users/index.ts'
import { listOrdersOf } from './customer-orders.ts'
import { listOrders } from './list-orders.ts'
import { itemProjection, type OrderRow, orderProjection } from './order-rows.ts'
import { type FullOrder, loadRelations } from './relations.ts'

const maySeeOrders = ownOr('view_orders', (user: UserRow) => user.id)
const maySeeCustomer = ownOr('view_users', (order: OrderRow) => order.customer_id)
const maySeePayment = ownOr('view_billing_method', (order: OrderRow) => order.customer_id)

export const resolvers: Resolvers = {
  Query: {
    order: chain([
      signedIn,
      async (_, { id, number }, context, info) => {
        const key = id ?? number
        if (typeof key !== 'string' || (id && number)) throw badInput('id', 'Give either an id or a number.')
        const order = await context.db
          .selectFrom('orders')
          .select(orderProjection.columns(info, { additionalFields: ['customer_id'] }))
          .where((eb) => (key === id ? eb('id', '=', rowId(key)) : eb('number', '=', key)))
          .executeTakeFirst()
        // Before NOT_FOUND, so that asking does not reveal which numbers exist.
        assertOwnOr(context, 'view_orders', order?.customer_id ?? null)
        if (!order)
          throw refusal(
            'NOT_FOUND',
            `There is no order with the ${key === id ? 'id' : 'number'} ${quoted(key)}.`,
          )
        // The projection has read every column that the selection's resolvers use.
        const row = order as OrderRow
        return (await loadRelations(context, [row], select(info)))(row)
      },
    ]),
    orders: chain([signedIn, (_, args, context, info) => listOrders(context, args, info)]),
  },
  User: {
    orders: chain([maySeeOrders, (user, args, context, info) => listOrdersOf(context, user.id, args, info)]),
  },
  Order: {
    ...orderProjection.resolvers.Order,
    customer: chain([maySeeCustomer, (order) => order.customer]),
    paymentMethod: chain([maySeePayment, (order) => order.payment_method]),
    items: ({ items }, { categoryIn }) =>
      categoryIn ? items.filter((item) => categoryIn.includes(item.category ?? '')) : items,
    itemCount: ({ items }) => items.length,
  },
  OrderItem: itemProjection.resolvers.OrderItem,
  OrderConnection: {
    ...connectionResolvers,
    async edges(page, _, context, info): Promise<Edge<FullOrder>[]> {
      const edges = await page.edges()
      const complete = await loadRelations(
        context,
        edges.map((edge) => edge.node),
        select(info).at('node'),
      )
      return edges.map((edge) => Object.assign(edge, { node: complete(edge.node) }))
    },
  },
}
