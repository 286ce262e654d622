import { type ProjectionConfig, projection } from '../../../resolvers/index.ts'
import type { Row } from '../../db/tables.ts'
import { money } from '../../values/money.ts'

/** At run time these have only the columns that the projection below gives for the selection. */
export type OrderRow = Row<'orders'>
export type ItemRow = Row<'order_items'>

/** An item, with its order's currency. */
export type PricedItem = ItemRow & { currency: string }

export const orderProjection = projection({
  Order: {
    always: ['id'],
    fields: {
      number: true,
      status: true,
      placedAt: 'placed_at',
      customer: ['customer_id'],
      paymentMethod: ['payment_method', 'customer_id'],
      items: ['currency'],
      total: { from: ['total', 'currency'], resolve: ({ total, currency }) => money(total, currency) },
    },
  },
} satisfies ProjectionConfig<{ Order: OrderRow }>)

export const itemProjection = projection({
  OrderItem: {
    always: ['id'],
    fields: {
      product: true,
      category: true,
      quantity: true,
      unitPrice: {
        from: ['unit_price'],
        resolve: ({ unit_price, currency }) => money(unit_price, currency),
      },
      total: {
        from: ['quantity', 'unit_price'],
        resolve: ({ quantity, unit_price, currency }) => money(quantity * unit_price, currency),
      },
    },
  },
} satisfies ProjectionConfig<{ OrderItem: PricedItem }>)
