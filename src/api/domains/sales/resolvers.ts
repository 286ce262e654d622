import { chain, select } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { needs } from '../../graphql/guards.ts'
import { currencyCode } from '../../values/money.ts'
import { spanOfDays } from '../../values/time.ts'
import { companyOf } from '../company/index.ts'
import { salesReport, sumSales } from './report.ts'

// Rows count too: a category that sold only in the other period has one.
const NEEDS_COMPARISON = ['total.compareValue', 'total.difference', 'byCategory']

export const resolvers: Resolvers = {
  Query: {
    sales: chain([
      needs('view_sales_report'),
      async (_, args, context, info) => {
        const currency = currencyCode(args.currency)
        const timeZone = args.timeZone ?? (await companyOf(context)).timeZone
        const period = spanOfDays(args.period, timeZone, 'period')
        const other = args.compareTo && spanOfDays(args.compareTo, timeZone, 'compareTo')
        const [sums, compared] = await Promise.all([
          sumSales(context, period, currency, args.categories),
          other && select(info).has(...NEEDS_COMPARISON)
            ? sumSales(context, other, currency, args.categories)
            : null,
        ])
        return salesReport(currency, sums, compared)
      },
    ]),
    salesCurrencies: chain([
      needs('view_sales_report'),
      async (_, __, { db }) =>
        (await db.selectFrom('orders').select('currency').distinct().orderBy('currency').execute()).map(
          (row) => row.currency,
        ),
    ]),
  },
}
