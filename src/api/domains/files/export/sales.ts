import type { SalesFilter } from '../../../generated.ts'
import { currencyCode } from '../../../values/money.ts'
import { spanOfDays, timeZoneName } from '../../../values/time.ts'
import { loadCompany } from '../../company/index.ts'
import { monthsOf, orderCurrencies, salesReport, sumSales } from '../../sales/index.ts'
import type { Exporting, Sheet, SheetRow } from './sheet.ts'

/** A line for each month, currency and category that sold. */
export async function salesSheet(core: Exporting, filter: SalesFilter): Promise<Sheet> {
  const timeZone = timeZoneName(filter.timeZone ?? (await loadCompany(core)).timeZone)
  const period = filter.period ? spanOfDays(filter.period, timeZone, 'period') : undefined
  const currencies = filter.currency ? [currencyCode(filter.currency)] : await orderCurrencies(core)
  const months = await monthsOf(core, period, timeZone)

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for (const month of months) {
      for (const currency of currencies) {
        const sums = await sumSales(core, month, currency, filter.categories)
        yield salesReport(currency, sums, null).byCategory.map(({ category, value }) => ({
          month: month.month,
          category,
          currency,
          sales: value.amount,
        }))
      }
    }
  }
  return { columns: ['month', 'category', 'currency', 'sales'], amounts: ['sales'], pages: pages() }
}
