import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'

const MARCH = 'period: { from: "2025-03-01", to: "2025-03-31" }, currency: "USD"'
const FEBRUARY = 'compareTo: { from: "2025-02-01", to: "2025-02-28" }'
const FIGURE = '{ category value { amount } compareValue { amount } difference { amount } }'

async function setUp() {
  const company = await createCompany()
  const customer = await company.addUser({ roles: ['billing_member'] })
  const sell = (placedAt: string, category: string | null, price: number, rest = {}) =>
    company.addOrder({ customer, placedAt, items: [{ category, price, quantity: 3 }], ...rest })
  await sell('2025-02-10T12:00:00Z', 'Jazz', 100)
  await sell('2025-02-28T23:30:00Z', 'Rock', 10)
  await sell('2025-03-01T00:00:00Z', 'Rock', 145)
  await sell('2025-03-31T23:59:59Z', null, 1)
  await sell('2025-03-15T12:00:00Z', 'Rock', 999, { status: 'REFUNDED' })
  await sell('2025-03-15T12:00:00Z', 'Rock', 999, { currency: 'EUR' })

  async function rows(args: string) {
    const { total, byCategory } = (
      await customer.query(`{ sales(${args}) { total ${FIGURE} byCategory ${FIGURE} } }`)
    ).sales
    return [total, ...byCategory].map((row) =>
      [row.category, row.value.amount, row.compareValue?.amount, row.difference?.amount].join(' ').trim(),
    )
  }
  return { company, customer, sell, rows }
}

test('sums the paid orders of one currency by category', async () => {
  const { rows } = await setUp()
  expect(await rows(MARCH)).toEqual(['4.38', 'Rock 4.35', '0.03'])
  expect(await rows(`${MARCH}, categories: ["Rock"]`)).toEqual(['4.35', 'Rock 4.35'])
  expect(await rows(`${MARCH}, timeZone: "Europe/Berlin"`)).toEqual(['4.65', 'Rock 4.65'])
})

test('compares two periods, with a row for a category that sold in either', async () => {
  const { rows } = await setUp()
  expect(await rows(`${MARCH}, ${FEBRUARY}`)).toEqual([
    '4.38 3.30 1.08',
    'Rock 4.35 0.30 4.05',
    '0.03 0.00 0.03',
    'Jazz 0.00 3.00 -3.00',
  ])
})

test('computes no comparison unless it is asked for', async () => {
  const { company, customer } = await setUp()
  const sums = async (query: string) =>
    (await company.sqlOf(() => customer.query(query))).filter((statement) => statement.includes('sum('))
      .length
  expect(await sums(`{ sales(${MARCH}) { total ${FIGURE} } }`)).toBe(1)
  expect(await sums(`{ sales(${MARCH}, ${FEBRUARY}) { total { value { amount } } } }`)).toBe(1)
  expect(await sums(`{ sales(${MARCH}, ${FEBRUARY}) { total { difference { amount } } } }`)).toBe(2)
})

test('keeps the currencies for a minute, and still refuses them to someone without the permission', async () => {
  const { company, customer } = await setUp()
  expect(await customer.query('{ salesCurrencies }')).toEqual({ salesCurrencies: ['EUR', 'USD'] })
  expect(await company.sqlOf(() => customer.query('{ salesCurrencies }'))).toEqual([])
  expect(await (await company.addUser()).refusal('{ salesCurrencies }')).toMatchObject({
    permission: 'view_sales_report',
  })
})
