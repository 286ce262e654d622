import { describe, expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { readAllPages } from '../../../../test/paging.ts'

async function setUp() {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const kim = await company.addUser({ name: 'Kim Gonçalves' })
  return { company, admin, kim }
}

async function numbers(client: Client, args: string) {
  return (await readAllPages(client, 'orders', args, 'number', 50)).map((order) => order.number)
}

describe('the list of orders', () => {
  test('gives each of 120 orders with one timestamp once, forwards and backwards', async () => {
    const { company, admin, kim } = await setUp()
    const made = []
    for (let index = 0; index < 120; index++) made.push((await company.addOrder({ customer: kim })).number)
    expect(await numbers(admin, '')).toEqual(made.toReversed())
    expect(await numbers(admin, 'orderBy: { field: TOTAL, direction: ASC }')).toEqual(made)
  })

  test("keeps each currency's digits, and sorts by the amount as written", async () => {
    const { company, admin, kim } = await setUp()
    for (const [currency, price] of [
      ['KWD', 1250],
      ['JPY', 1200],
      ['USD', -5],
      ['USD', 1500],
    ] as const) {
      await company.addOrder({ customer: kim, currency, items: [{ price }] })
    }
    const orders = await readAllPages(
      admin,
      'orders',
      'orderBy: { field: TOTAL }',
      'total { amount currency }',
      3,
    )
    expect(orders.map(({ total }) => `${total.amount} ${total.currency}`)).toEqual([
      '1200 JPY',
      '15.00 USD',
      '1.250 KWD',
      '-0.05 USD',
    ])
  })

  test('takes a day to be whole in its time zone, on the day that the clocks go back', async () => {
    const { company, admin, kim } = await setUp()
    for (const placedAt of [
      '2025-10-25T21:59:59Z',
      '2025-10-25T22:00:00Z',
      '2025-10-26T22:30:00Z',
      '2025-10-26T23:00:00Z',
    ]) {
      await company.addOrder({ customer: kim, number: placedAt.slice(8, 16), placedAt })
    }
    const day = 'placed: { from: "2025-10-26", to: "2025-10-26" }'
    const inBerlin = ['26T22:30', '25T22:00']
    expect(await numbers(admin, `filter: { ${day} }`)).toEqual(['26T23:00', '26T22:30'])
    expect(await numbers(admin, `filter: { timeZone: "Europe/Berlin", or: [{ ${day} }] }`)).toEqual(inBerlin)
    await admin.query('mutation { updateCompany(input: { timeZone: "Europe/Berlin" }) { id } }')
    expect(await numbers(admin, `filter: { ${day} }`)).toEqual(inBerlin)
  })

  test('composes its filters', async () => {
    const { company, admin, kim } = await setUp()
    await company.addOrder({
      customer: kim,
      number: 'SO-1',
      items: [
        { category: 'Jazz', price: 1 },
        { category: 'Rock', price: 1 },
      ],
    })
    await company.addOrder({
      customer: kim,
      number: 'SO-2',
      status: 'PENDING',
      currency: 'EUR',
      items: [{ category: 'Rock', price: 1 }],
    })
    await company.addOrder({ customer: admin, number: '007', status: 'REFUNDED' })
    for (const [filter, expected] of [
      ['search: "goncalves"', ['SO-2', 'SO-1']],
      ['search: "so-1"', ['SO-1']],
      ['search: "#007"', ['007']],
      ['statusIn: [PENDING, REFUNDED]', ['007', 'SO-2']],
      ['categoryIn: ["Jazz", "Rock"]', ['SO-2', 'SO-1']],
      ['categoryIn: [""]', ['007']],
      ['and: [{ categoryIn: ["Jazz"] }, { categoryIn: ["Rock"] }]', ['SO-1']],
      [`customerId: ${kim.id}, or: [{ currency: "EUR" }, { statusIn: [REFUNDED] }]`, ['SO-2']],
    ] as const) {
      expect(await numbers(admin, `filter: { ${filter} }`), filter).toEqual(expected)
    }
  })

  test("filtered by its items' category has full pages and a true total", async () => {
    const company = await createCompany()
    const admin = await company.fill({ users: 10, orders: 150 })
    const all = await readAllPages(admin, 'orders', '', 'id items { category }', 200)
    const expected = all
      .filter(({ items }) => items.some((item: { category: string }) => item.category === 'Kitchen'))
      .map(({ id }) => ({ id }))
    expect(expected.length).toBeGreaterThan(20)
    expect(await readAllPages(admin, 'orders', 'filter: { categoryIn: ["Kitchen"] }', 'id', 10)).toEqual(
      expected,
    )
  })

  test.each([
    ['timeZone: "Mars/Olympus"', 'timeZone'],
    ['timeZone: "+01:00"', 'timeZone'],
    ['currency: "dollars"', 'currency'],
    ['placed: { from: "2025-02-01", to: "2025-01-31" }', 'placed'],
  ])('refuses the filter %s', async (filter, field) => {
    const { admin } = await setUp()
    expect(await admin.refusal(`{ orders(filter: { ${filter} }) { totalCount } }`)).toMatchObject({
      code: 'BAD_USER_INPUT',
      field,
    })
  })
})

describe('who sees an order', () => {
  test('someone with no role sees their own in full, and no sign of any other', async () => {
    const { company, admin, kim } = await setUp()
    const own = await company.addOrder({ customer: kim, items: [{ quantity: 3, price: 145 }, { price: 5 }] })
    const other = await company.addOrder({ customer: admin })

    expect(await numbers(kim, '')).toEqual([own.number])
    expect(
      await numbers(kim, `filter: { or: [{ search: "${other.number}" }, { statusIn: [PAID] }] }`),
    ).toEqual([own.number])
    expect(
      await kim.query(
        `{ order(id: ${own.id}) { customer { name } paymentMethod itemCount items { total { amount } } } me { orders { totalCount } } }`,
      ),
    ).toEqual({
      order: {
        customer: { name: kim.name },
        paymentMethod: 'Visa ending 4242',
        itemCount: 2,
        items: [{ total: { amount: '4.35' } }, { total: { amount: '0.05' } }],
      },
      me: { orders: { totalCount: 1 } },
    })
    for (const key of [`id: ${other.id}`, 'number: "none"']) {
      expect(await kim.refusal(`{ order(${key}) { id } }`)).toMatchObject({
        code: 'FORBIDDEN',
        permission: 'view_orders',
      })
    }
    expect(await admin.refusal('{ order(number: "none") { id } }')).toMatchObject({ code: 'NOT_FOUND' })
  })

  test('a denied field is null with its path and permission, and its neighbours answer', async () => {
    const { company, kim } = await setUp()
    const { number } = await company.addOrder({ customer: kim })
    const auditor = await company.addUser({ roles: ['auditor'] })
    const { data, errors } = await auditor.request(
      '{ orders { edges { node { number paymentMethod customer { name } } } } }',
    )
    expect(data.orders.edges).toEqual([
      { node: { number, paymentMethod: null, customer: { name: kim.name } } },
    ])
    expect(errors).toMatchObject([
      {
        path: ['orders', 'edges', 0, 'node', 'paymentMethod'],
        extensions: { code: 'FORBIDDEN', permission: 'view_billing_method' },
      },
    ])
  })

  test('view_users alone does not show a user their orders, nor view_orders alone their customers', async () => {
    const { company, admin, kim } = await setUp()
    await company.addOrder({ customer: kim })
    const seesUsers = await company.tokenFor(admin, { scope: ['view_users'] })
    const seesOrders = await company.tokenFor(admin, { scope: ['view_orders'] })

    expect(await seesUsers.refusal(`{ user(id: ${kim.id}) { orders { totalCount } } }`)).toMatchObject({
      permission: 'view_orders',
    })
    expect(await seesOrders.refusal('{ orders { edges { node { customer { id } } } } }')).toMatchObject({
      permission: 'view_users',
    })
    expect(await numbers(seesOrders, 'filter: { search: "goncalves" }')).toEqual([])
    expect(
      await seesOrders.refusal(`{ orders(filter: { or: [{ customerId: ${kim.id} }] }) { totalCount } }`),
    ).toMatchObject({ permission: 'view_users' })
  })
})
