import { afterAll, beforeAll, expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { type Company, openCompany } from '../../../../test/company.ts'

let company: Company
let admin: Client

beforeAll(async () => {
  company = await openCompany()
  admin = await company.fill({ users: 60, orders: 400 })
})
afterAll(() => company.close())

const sqlOf = (query: string, client = admin) => company.sqlOf(() => client.query(query))

/** Each statement as `table: column, column`. */
async function reads(query: string) {
  return (await sqlOf(query)).map((statement) => {
    const [, columns = '', table] = statement.replaceAll('"', '').match(/^select (.+?) from (\w+)/) ?? []
    return `${table}: ${columns.split(', ').sort().join(', ')}`
  })
}

const page = (fields: string, size = 20) => `{ orders(first: ${size}) { edges { node { ${fields} } } } }`

test('a page with customers and items takes three statements, for 5 rows as for 200', async () => {
  const fields = 'number total { amount } customer { name } items { product total { amount } }'
  expect(await sqlOf(page(fields, 5))).toHaveLength(3)
  expect(await sqlOf(page(fields, 200))).toHaveLength(3)
})

test('only the requested columns are read', async () => {
  expect((await reads(page('number customer { email } items { product }'))).sort()).toEqual([
    'order_items: id, order_id, product',
    'orders: currency, customer_id, id, number',
    'users: email, id',
  ])
  expect(await reads('{ users { edges { cursor node { title name @skip(if: true) } } } }')).toEqual([
    'users: id, name_key, title',
  ])
})

test("a customer's id reads no user", async () => {
  expect(await reads(page('customer { id }'))).toEqual(['orders: customer_id, id'])
})

test.each(['orders', 'users'])('%s are counted only when asked, and counting reads no rows', async (list) => {
  expect(await reads(`{ ${list} { edges { node { id } } } }`)).toEqual([`${list}: id`])
  expect(await reads(`{ ${list} { totalCount } }`)).toEqual([`${list}: count(*) as count`])
})

test('items, filtered items and their count share one fetch, and there is none when none is asked for', async () => {
  const query = page('itemCount items { quantity } kitchen: items(categoryIn: ["Kitchen"]) { product }')
  expect(await reads(query)).toEqual([
    'orders: currency, id',
    'order_items: category, id, order_id, product, quantity',
  ])
  expect(await reads(page('total { amount }'))).toEqual(['orders: currency, id, total'])

  const { orders } = await admin.query(
    page('all: items { category } some: items(categoryIn: ["Kitchen"]) { category }'),
  )
  const nodes = orders.edges.map((edge: { node: object }) => edge.node)
  expect(nodes.flatMap((node: { some: object[] }) => node.some)).not.toEqual([])
  for (const { all, some } of nodes)
    expect(some).toEqual(all.filter((item: { category: string }) => item.category === 'Kitchen'))
})

test('fields that reach the same orders with different selections each get their own, from shared statements', async () => {
  const orders = (fields: string) => `orders(first: 3) { edges { cursor node { ${fields} } } }`
  const parts = {
    named: orders('customer { name } items { product }'),
    priced: orders('customer { email } items { total { amount currency } }'),
    counted: orders('itemCount'),
  }
  const aliased = Object.entries(parts).map(([alias, part]) => `${alias}: ${part}`)
  const { me } = await admin.query(`{ me { ${aliased.join(' ')} } }`)
  expect(me.named.edges).toHaveLength(3)
  for (const [alias, part] of Object.entries(parts))
    expect(me[alias]).toEqual((await admin.query(`{ me { ${part} } }`)).me.orders)

  const shared = (await reads(`{ me { ${aliased[0]} ${aliased[1]} } }`)).filter(
    (read) => !/^orders/.test(read),
  )
  expect(shared.sort()).toEqual([
    'order_items: id, order_id, product, quantity, unit_price',
    'users: email, id, name',
  ])
})

test('an empty page reads no customers or items', async () => {
  expect(await sqlOf(page('customer { name } items { product }', 0))).toHaveLength(1)
})

test("many users' orders take a fixed number of statements, and each user's are their own page", async () => {
  const orders = (paging: string) =>
    `orders(${paging}) { totalCount pageInfo { hasNextPage hasPreviousPage endCursor } edges { node { id items { id } } } }`
  const users = (size: number, paging: string) =>
    `{ users(first: ${size}) { edges { node { id ${orders(paging)} } } } }`
  expect(await sqlOf(users(5, 'first: 3'))).toHaveLength(4)
  expect(await sqlOf(users(60, 'first: 3'))).toHaveLength(4)

  for (const paging of ['first: 3', 'last: 2, orderBy: { field: TOTAL }']) {
    for (const { node } of (await admin.query(users(12, paging))).users.edges) {
      const alone = await admin.query(`{ ${orders(`${paging}, filter: { customerId: ${node.id} }`)} }`)
      expect(node.orders).toEqual(alone.orders)
    }
  }
  const { first, all } = (
    await admin.query(`{ me { first: ${orders('first: 2')} all: ${orders('first: 200')} } }`)
  ).me
  const { me } = await admin.query(`{ me { ${orders(`first: 2, after: "${first.pageInfo.endCursor}"`)} } }`)
  expect(me.orders.edges).toHaveLength(2)
  expect(me.orders.edges).toEqual(all.edges.slice(2, 4))
})

test('orders that the viewer may not see are left out by the SQL', async () => {
  const statements = await sqlOf('{ orders { totalCount edges { node { id } } } }', await company.addUser())
  expect(statements).toEqual(Array(2).fill(expect.stringMatching(/where .*orders\.customer_id = /s)))
})
