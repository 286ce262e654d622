import { within } from '../../db/conditions.ts'
import { scansOf } from '../../db/scans.ts'
import type { Store } from '../../db/store.ts'
import type { Span } from '../../values/time.ts'

/** The newest paid order, of those that match. */
export function latestSale(
  store: Store,
  { period, currency }: { period?: Span; currency?: string },
): Promise<{ currency: string; placed_at: number } | undefined> {
  let query = scansOf(store)
    .selectFrom('orders')
    .select(['currency', 'placed_at'])
    .where('status', '=', 'PAID')
  if (period) query = query.where(within('orders.placed_at', period))
  if (currency) query = query.where('currency', '=', currency)
  return query.orderBy('placed_at', 'desc').limit(1).executeTakeFirst()
}

/** The company's currency if the period has a sale in it. Otherwise that of the period's last sale, or of the last ever. */
export async function likeliestCurrency(store: Store, period: Span, companys: string): Promise<string> {
  const sale =
    (await latestSale(store, { period, currency: companys })) ??
    (await latestSale(store, { period })) ??
    (await latestSale(store, {}))
  return sale?.currency ?? companys
}

export async function orderCurrencies({ db }: Store): Promise<string[]> {
  const rows = await db.selectFrom('orders').select('currency').distinct().orderBy('currency').execute()
  return rows.map((row) => row.currency)
}
