import { chain, connectionResolvers } from '../../resolvers/index.ts'
import { badInput, quoted, refusal } from '../errors.ts'
import type { Resolvers } from '../generated.ts'
import { assertOwnOr, ownOr, signedIn } from '../graphql/guards.ts'
import { loadUser, type UserRow } from '../users/load-user.ts'
import { rowId } from '../values/id.ts'
import { formatAmount } from '../values/money.ts'
import { listOrdersOf } from './customer-orders.ts'
import { listOrders } from './list-orders.ts'
import { loadItems } from './load-items.ts'
import { itemProjection, type OrderRow, orderProjection, type PricedItem } from './order-rows.ts'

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
        return order as OrderRow
      },
    ]),
    orders: chain([signedIn, (_, args, context, info) => listOrders(context, args, info)]),
  },
  User: {
    orders: chain([maySeeOrders, (user, args, context, info) => listOrdersOf(context, user.id, args, info)]),
  },
  Order: {
    ...orderProjection.resolvers.Order,
    customer: chain([
      maySeeCustomer,
      (order, _, context, info) => loadUser(context, order.customer_id, info),
    ]),
    paymentMethod: chain([maySeePayment, (order) => order.payment_method]),
    async items({ id, currency }, { categoryIn }, context, info): Promise<PricedItem[]> {
      const columns = itemProjection.columns(info)
      const items = await loadItems(context, id, categoryIn ? [...columns, 'category'] : columns)
      const wanted = categoryIn ? items.filter((item) => categoryIn.includes(item.category ?? '')) : items
      // The rows are this request's own, and copying each one shows in the profile.
      return wanted.map((item) => Object.assign(item, { currency }))
    },
    itemCount: async (order, _, context) => (await loadItems(context, order.id, [])).length,
  },
  OrderItem: itemProjection.resolvers.OrderItem,
  OrderConnection: connectionResolvers,
  Money: { amount: formatAmount },
}
