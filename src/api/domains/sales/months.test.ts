import { expect, test } from 'vitest'
import { companyWithFiles } from '../../../../test/files.ts'

const SALES = `query ($currency: String) {
  sales(period: { from: "2025-01-01", to: "2025-03-31" }, currency: $currency, timeZone: "Asia/Tokyo") {
    total { value { amount currency } } byMonth { month value { amount } } lastSaleAt } }`

async function shopInPounds() {
  const { company, admin, files } = await companyWithFiles()
  for (const [placedAt, price, category] of [
    ['2025-01-31T14:59:59Z', 100, 'Tea'],
    ['2025-02-28T15:00:00Z', 250, 'Tea'],
    ['2025-03-02T00:00:00Z', 400, 'Cake'],
  ] as const)
    await company.addOrder({ customer: admin, currency: 'GBP', placedAt, items: [{ price, category }] })
  return { company, admin, files }
}

test('each month has its sales, by the calendar of the time zone, and an empty one has zero', async () => {
  const { company, admin } = await shopInPounds()
  await company.addOrder({
    customer: admin,
    currency: 'GBP',
    placedAt: '2025-02-10T00:00:00Z',
    status: 'REFUNDED',
  })

  const { sales } = await admin.query(SALES, { currency: 'GBP' })

  expect(sales.byMonth.map(({ month, value }) => `${month} ${value.amount}`)).toEqual([
    '2025-01 1.00',
    '2025-02 0.00',
    '2025-03 6.50',
  ])
  expect(sales.lastSaleAt).toBe('2025-03-02T00:00:00.000Z')
})

test("the currency is the company's, unless the period has sales only in another", async () => {
  const { company, admin } = await shopInPounds()
  expect((await admin.query(SALES)).sales.total.value).toEqual({ amount: '7.50', currency: 'GBP' })

  await company.addOrder({ customer: admin, placedAt: '2025-01-05T00:00:00Z' })
  expect((await admin.query(SALES)).sales.total.value).toEqual({ amount: '1.00', currency: 'USD' })
})

test('the export has a row for each month and category', async () => {
  const { files } = await shopInPounds()
  expect(await files.records('sales', { timeZone: 'Asia/Tokyo' })).toEqual([
    { month: '2025-01', category: 'Tea', currency: 'GBP', sales: '1.00' },
    { month: '2025-03', category: 'Cake', currency: 'GBP', sales: '4.00' },
    { month: '2025-03', category: 'Tea', currency: 'GBP', sales: '2.50' },
  ])
})
