export { orderCurrencies } from './currencies.ts'
export { monthsOf } from './months.ts'
export { salesReport, sumSales } from './report.ts'
