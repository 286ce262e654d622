import { chain, select } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { needs } from '../../graphql/guards.ts'
import { currencyCode, money } from '../../values/money.ts'
import { spanOfDays } from '../../values/time.ts'
import { companyOf } from '../company/index.ts'
import { latestSale, likeliestCurrency, orderCurrencies } from './currencies.ts'
import { monthsOf, sumsByMonth } from './months.ts'
import { added, salesReport, sumSales, totalOf } from './report.ts'

// Rows count too: a category that sold only in the other period has one.
const NEEDS_COMPARISON = ['total.compareValue', 'total.difference', 'byCategory']

export const resolvers: Resolvers = {
  Query: {
    sales: chain([
      needs('view_sales_report'),
      async (_, args, context, info) => {
        const timeZone = args.timeZone ?? (await companyOf(context)).timeZone
        const period = spanOfDays(args.period, timeZone, 'period')
        const other = args.compareTo && spanOfDays(args.compareTo, timeZone, 'compareTo')
        const currency = currencyCode(
          args.currency ?? (await likeliestCurrency(context, period, (await companyOf(context)).currency)),
        )
        const selection = select(info)
        const parts = selection.has('byMonth')
          ? await monthsOf(context, period, timeZone)
          : [{ month: '', ...period }]
        const [months, compared] = await Promise.all([
          sumsByMonth(context, parts, currency, args.categories),
          other && selection.has(...NEEDS_COMPARISON)
            ? sumSales(context, other, currency, args.categories)
            : null,
        ])
        return {
          ...salesReport(currency, added(months.map(({ sums }) => sums)), compared),
          byMonth: months.map(({ month, sums }) => ({ month, value: money(totalOf(sums), currency) })),
        }
      },
    ]),
    salesCurrencies: chain([needs('view_sales_report'), (_, __, context) => orderCurrencies(context)]),
  },
  SalesReport: {
    lastSaleAt: async ({ total }, _, context) =>
      (await latestSale(context, { currency: total.value.currency }))?.placed_at ?? null,
  },
}
