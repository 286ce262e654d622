import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Row } from '../../db/tables.ts'

export type Item = Pick<Row<'order_items'>, 'product' | 'category' | 'quantity' | 'unit_price'>

/** All that a file says about an order. */
export interface WholeOrder
  extends Pick<
    Row<'orders'>,
    'number' | 'customer_id' | 'placed_at' | 'status' | 'currency' | 'payment_method'
  > {
  customer_email: string
  items: Item[]
}

export type StoredOrder = WholeOrder & { id: number }

/** The matching orders by number. One statement, so that an order and its items are of the same moment. */
export async function loadWholeOrders({ db }: Store, matching: Condition): Promise<Map<string, StoredOrder>> {
  const rows = await db
    .selectFrom('orders')
    .innerJoin('users as customers', 'customers.id', 'orders.customer_id')
    .innerJoin('order_items as items', 'items.order_id', 'orders.id')
    .select([
      'orders.id',
      'number',
      'customer_id',
      'customers.email',
      'placed_at',
      'orders.status',
      'currency',
    ])
    .select(['payment_method', 'product', 'category', 'quantity', 'unit_price'])
    .where(matching)
    .orderBy('number')
    .orderBy('items.id')
    .execute()
  const orders = new Map<string, StoredOrder>()
  for (const row of rows) {
    const { id, number, customer_id, email, placed_at, status, currency, payment_method } = row
    const order = orders.get(number) ?? {
      id,
      number,
      customer_id,
      customer_email: email,
      placed_at,
      status,
      currency,
      payment_method,
      items: [],
    }
    order.items.push({
      product: row.product,
      category: row.category,
      quantity: row.quantity,
      unit_price: row.unit_price,
    })
    orders.set(number, order)
  }
  return orders
}
