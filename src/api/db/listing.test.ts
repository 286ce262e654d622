import { afterAll, beforeAll, expect, test } from 'vitest'
import type { Client } from '../../../test/client.ts'
import { type Company, openCompany } from '../../../test/company.ts'

let company: Company
let admin: Client

beforeAll(async () => {
  company = await openCompany()
  admin = await company.fill({ users: 1200, orders: 1300 })
})
afterAll(() => company.close())

// A filter that matches over a thousand rows is read another way than one that matches few.
test.each([
  ...['NAME', 'EMAIL', 'CREATED_AT', 'LAST_SIGN_IN_AT'].map((field) => ['users', field, 'ACTIVE']),
  ...['PLACED_AT', 'TOTAL'].map((field) => ['orders', field, 'PAID']),
])('%s by %s, filtered to the many that are %s, are those of the whole list', async (list, field, status) => {
  for (const direction of ['ASC', 'DESC']) {
    const page = (args: string) =>
      `${list}(${args}, orderBy: { field: ${field}, direction: ${direction} }) { totalCount edges { cursor node { id status } } }`
    const { all } = await admin.query(`{ all: ${page('first: 200')} }`)
    const { some } = await admin.query(
      `{ some: ${page(`first: 50, after: "${all.edges[9].cursor}", filter: { statusIn: [${status}] }`)} }`,
    )
    expect(some.totalCount).toBeGreaterThan(1001)
    expect(some.edges).toEqual(
      all.edges
        .slice(10)
        .filter((edge: { node: { status: string } }) => edge.node.status === status)
        .slice(0, 50),
    )
  }
})

test('two cursors give the rows between them, from either end', async () => {
  const edges = async (args: string) =>
    (await admin.query(`{ orders(${args}) { edges { cursor } } }`)).orders.edges
  const all = await edges('first: 6')
  const between = `after: "${all[1].cursor}", before: "${all[5].cursor}"`
  expect(await edges(`first: 9, ${between}`)).toEqual(all.slice(2, 5))
  expect(await edges(`last: 9, ${between}`)).toEqual(all.slice(2, 5))
})

test('a cursor is refused under the opposite direction', async () => {
  const { orders } = await admin.query('{ orders(first: 1) { pageInfo { endCursor } } }')
  const reversed = `after: "${orders.pageInfo.endCursor}", orderBy: { field: PLACED_AT, direction: ASC }`
  expect(await admin.refusal(`{ orders(${reversed}) { totalCount } }`)).toMatchObject({ field: 'after' })
})

test.each([
  ['orders', 'customerId: ""'],
  ['users', 'grantEndsBefore: "1970-01-01T00:00:00Z"'],
])('%s filtered by %s, a value that is falsy, are still filtered', async (list, filter) => {
  expect(await admin.query(`{ ${list}(filter: { ${filter} }) { totalCount } }`)).toEqual({
    [list]: { totalCount: 0 },
  })
})
