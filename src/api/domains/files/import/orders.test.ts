import { expect, test } from 'vitest'
import { companyWithFiles, refusalOf } from '../../../../../test/files.ts'

const HEADER = 'order_number;customer_email;placed_at;product;quantity;unit_price;currency\n'

/** One order for each value. */
function column(field: 'date' | 'price' | 'quantity', values: string[], currency = 'USD') {
  const lines = values.map((value, n) => {
    const { date, quantity, price } = { date: '2026-01-31', quantity: '1', price: '1', [field]: value }
    return `${100 + n};ada@example.com;${date};Pen;${quantity};${price};${currency}`
  })
  return HEADER + lines.join('\n')
}

test.each([
  [
    'USD',
    {
      '1,234.50': '1234.50',
      '1,234': '1234.00',
      '$ 5': '5.00',
      '-$0.05': '-0.05',
      '(7.10)': '-7.10',
      '.5 USD': '0.50',
      '9.9E-01': '0.99',
      '4.350': '4.35',
    },
  ],
  [
    'EUR',
    {
      '1.234,50': '1234.50',
      '1.234': '1234.00',
      '1\u202f234,5 €': '1234.50',
      '€5,-': '5.00',
      '3,10-': '-3.10',
      '−2': '-2.00',
    },
  ],
  ['CHF', { "1'234.50": '1234.50', 'Fr.5': '5.00', 'CHF 0.05': '0.05' }],
  ['JPY', { '¥1200': '1200', '1,200,000': '1200000', '１２': '12' }],
  ['KWD', { '1.250': '1.250', '0.005': '0.005' }],
])('reads prices in %s exactly, in the form that the whole column has', async (currency, prices) => {
  const { files } = await companyWithFiles()
  await files.load('orders', column('price', Object.keys(prices), currency))
  expect((await files.records('orders')).map((line) => line.unit_price)).toEqual(Object.values(prices))
})

test.each([
  [
    [
      '2026-02-01',
      '2026/2/1',
      '20260201',
      '46054',
      '1 Feb 2026',
      'February 1st, 2026',
      '01-Feb-26',
      'Sun, 1 Feb 2026',
      '1. Februar 2026',
      '1 février 2026',
    ],
  ],
  [['01/02/2026', '1.2.26', '01-02-2026 00:00', '13/01/2026']],
  [['02/01/2026', '2/1/26 12:00 AM', '01/13/2026']],
])('reads each of %j, deciding day and month from the whole column', async (dates) => {
  const { files } = await companyWithFiles()
  await files.load('orders', column('date', dates))
  expect((await files.records('orders')).map((line) => line.placed_at)).toEqual(
    dates.map((date) => (date.includes('13') ? '2026-01-13T00:00:00Z' : '2026-02-01T00:00:00Z')),
  )
})

test("reads a time without an offset in the company's zone, and says when the clocks make it doubtful", async () => {
  const { admin, files } = await companyWithFiles()
  await admin.query('mutation { updateCompany(input: { timeZone: "Europe/Berlin" }) { name } }')
  const times = {
    '2025-01-15': '2025-01-14T23:00:00Z',
    '2025-07-15 2:30 pm': '2025-07-15T12:30:00Z',
    '2025-10-26 02:30': '2025-10-26T00:30:00Z',
    '2025-10-26 03:30': '2025-10-26T02:30:00Z',
    '2025-07-15T10:00:00.250-05:30': '2025-07-15T15:30:00.250Z',
  }
  const { notes } = await files.load('orders', column('date', Object.keys(times)))
  expect((await files.records('orders')).map((line) => line.placed_at)).toEqual(Object.values(times))
  expect(notes).toContainEqual(
    expect.stringContaining('line 4 falls in an hour that the clocks skip or repeat'),
  )
})

test.each([
  ['date', '01/02/2026', { dates: 'day-first' }, { placed_at: '2026-02-01T00:00:00Z' }],
  ['date', '01/02/2026', { dates: 'month-first' }, { placed_at: '2026-01-02T00:00:00Z' }],
  ['price', '1,230', { decimal: 'point' }, { unit_price: '1230.00' }],
  ['price', '1,230', { decimal: 'comma' }, { unit_price: '1.23' }],
  ['quantity', '2.000', { decimal: 'comma' }, { quantity: 2000 }],
] as const)('asks about the %s %s, and takes %j', async (field, value, answer, expected) => {
  const { files } = await companyWithFiles()
  expect(await files.send('orders', column(field, [value]))).toMatchObject({
    outcome: 'refused',
    questions: [{ option: Object.keys(answer)[0], text: expect.stringContaining(`"${value}" on line 2`) }],
  })
  await files.load('orders', column(field, [value]), answer)
  expect(await files.records('orders')).toMatchObject([expected])
})

test.each([
  ['price', ['0.995'], 'USD has 2 decimal places, and amounts are never rounded'],
  ['price', ['1.50', '2.50', '3,50'], 'has a decimal comma, but the column is read with a decimal point'],
  ['price', ['€5'], 'The order is in USD, which € does not stand for'],
  ['price', ['5k'], 'not a number'],
  ['price', ['1,2,3'], 'not a number'],
  ['price', [''], 'cannot be empty'],
  ['price', ['100000000000.01'], 'at most 100,000,000,000'],
  ['quantity', ['1.5'], 'whole number'],
  ['quantity', ['0'], 'whole number'],
  ['date', ['2026-02-30'], 'no such day'],
  ['date', ['2026-02-01 24:10'], 'no such time'],
  ['date', ['26-02-01'], 'not a date'],
  ['date', ['13/01/2026', '14/01/2026', '01/15/2026'], 'is month-first, but the column is read day-first'],
] as const)('refuses the %s %j: %s', async (field, values, cause) => {
  const { files } = await companyWithFiles()
  expect(await files.problems('orders', column(field, [...values]))).toEqual([
    expect.stringMatching(`^${values.length + 1} .*${cause}`),
  ])
})

test('gathers the lines of an order from anywhere in the file, and keeps its total exact', async () => {
  const { admin, files } = await companyWithFiles()
  const between = column('price', Array(4100).fill('1')).slice(HEADER.length)
  await files.load(
    'orders',
    `${HEADER}007;ada@example.com;2026-01-31;Ship;3;33333333333.01;USD\n${between}\n007;;;Rebate;1;-0.02;`,
  )
  const { orders } = await admin.query(
    '{ orders(first: 1, orderBy: { field: TOTAL }) { totalCount edges { node { number itemCount total { amount } } } } }',
  )
  expect(orders).toEqual({
    totalCount: 4101,
    edges: [{ node: { number: '007', itemCount: 2, total: { amount: '99999999999.01' } } }],
  })
})

test('lists unknown customers, lines that disagree, and numbers that a spreadsheet has shortened', async () => {
  const { files } = await companyWithFiles()
  const lines = [
    '1;kim@example.com;2026-01-31',
    '2;ada@example.com;2026-01-31',
    '2;ADA@example.com;2026-02-01',
    '1.23457E+17;ada@example.com;2026-01-31',
    '3;;2026-01-31',
  ]
  expect(
    await files.problems('orders', HEADER + lines.map((line) => `${line};Pen;1;1;USD`).join('\n')),
  ).toEqual([
    expect.stringMatching(/^2 customer_email kim@example.com: There is no user/),
    expect.stringMatching(/^4 placed_at 2026-02-01: Line 3 says "2026-01-31"/),
    expect.stringMatching(/^5 order_number .*lost its last digits/),
    '6 customer_email: This cannot be empty.',
  ])
})

test("replaces an order's items, keeps what the file has no column for, and ignores the order of lines", async () => {
  const { admin, files } = await companyWithFiles()
  const order = '1;ada@example.com;2026-01-31'
  await files.load(
    'orders',
    `${HEADER.trim()};status;payment_method;category\n${order};Pen;1;2;EUR;Refunded;Cash;Office\n${order};Tea;1;3;EUR;;;Kitchen`,
  )
  const plain = HEADER.replace(';currency', '')
  expect(await files.load('orders', `${plain}${order};Tea;1;3\n${order};Pen;1;2`)).toMatchObject({
    unchanged: 1,
  })

  const { changes } = await files.load('orders', `${plain}${order};Tea;2;3`)
  expect(changes[0]?.edits).toContainEqual({ field: 'total', before: '5.00 EUR', after: '6.00 EUR' })
  expect(
    (
      await admin.query(
        '{ order(number: "1") { status paymentMethod total { amount currency } items { category } } }',
      )
    ).order,
  ).toEqual({
    status: 'REFUNDED',
    paymentMethod: 'Cash',
    total: { amount: '6.00', currency: 'EUR' },
    items: [{ category: 'Kitchen' }],
  })
})

test('neither shows nor tests a payment method for someone who may not see it', async () => {
  const { company, admin, filesWith } = await companyWithFiles()
  await company.addOrder({ customer: admin, number: '100' })
  const file = column('price', ['5'])
  expect(
    await refusalOf((await filesWith('update_records', 'view_users')).post('orders', file)),
  ).toMatchObject({ permission: 'view_orders' })

  const clerk = await filesWith('update_records', 'view_users', 'view_orders')
  const report = await clerk.send('orders', file, { dryRun: 'true' })
  expect(report.updated).toBe(1)
  expect(JSON.stringify(report)).not.toContain('Visa')
  expect(
    await clerk.problems('orders', `${file.replace('\n', ';payment_method\n')};Cash`, { dryRun: 'true' }),
  ).toEqual([expect.stringMatching(/^payment_method: You need/)])
})
