import { projectingLoader } from '../../resolvers/index.ts'
import { type Context, perRequest } from '../graphql/context.ts'
import { groupBy } from '../values/lists.ts'
import type { ItemRow } from './order-rows.ts'

const itemsByOrder = perRequest(({ db, dialect }) =>
  projectingLoader(
    async (orderIds: number[], columns: (keyof ItemRow)[]) => {
      const items = await db
        .selectFrom('order_items')
        .select(columns)
        .where(dialect.isIn('order_id', orderIds))
        .orderBy('id')
        .execute()
      return [...groupBy(items, (item) => item.order_id)].map(([order_id, own]) => ({ order_id, items: own }))
    },
    { key: 'order_id' },
  ),
)

/** An order's items. Every field of every order on a page that needs them shares one statement. */
export async function loadItems(
  context: Context,
  orderId: number,
  columns: readonly (keyof ItemRow)[],
): Promise<ItemRow[]> {
  return (await itemsByOrder(context).load(orderId, ['id', ...columns]))?.items ?? []
}
