import { expect, onTestFinished, test } from 'vitest'
import { ask, roledesk, startServer } from '../built.ts'
import { CHINOOK_ADMIN, chinookAnswers, chinookFile, chinookFolder } from '../chinook.ts'
import { createDatabase } from '../database.ts'

test.skipIf(!chinookFolder).each(['sqlite', 'postgres'])(
  "Chinook's own counts, searches, totals and sales come out on %s",
  async (kind) => {
    const { location, remove } = await createDatabase(kind)
    onTestFinished(remove)
    for (const records of ['users', 'orders'])
      await roledesk('import', records, chinookFile(`${records}.csv`), '--db', location)
    const token = await roledesk('token', CHINOOK_ADMIN, '--db', location)
    const server = await startServer(['--db', location])
    onTestFinished(async () => void (await server.stop()))
    const expected = chinookAnswers()

    async function query(source: string, variables?: Record<string, unknown>) {
      const { data, errors } = await ask(server.url, token, source, variables)
      expect(errors).toBeUndefined()
      return data
    }
    const amounts = (rows: Record<string, { amount: string }>[], key: string, money: string) =>
      Object.fromEntries(rows.map((row) => [row[key], row[money]?.amount]))
    const sales = async (from: string, to: string) =>
      (
        await query(`{ sales(period: { from: "${from}-01-01", to: "${to}-12-31" }, currency: "USD") {
        total { value { amount } } byCategory { category value { amount } } } }`)
      ).sales

    const { users, roles } = await query('{ users { totalCount } roles { id memberCount } }')
    expect(users.totalCount).toBe(expected.users)
    expect(
      Object.fromEntries(
        roles.map((role: { id: string; memberCount: number }) => [role.id, role.memberCount]),
      ),
    ).toEqual({ ...expected.usersWithRole, premium: 0 })

    for (const [search, emails] of Object.entries<string[]>(expected.search)) {
      const found = await query(
        'query ($search: String) { users(filter: { search: $search }) { edges { node { email } } } }',
        { search },
      )
      expect(found.users.edges).toEqual(emails.map((email) => ({ node: { email } })))
    }

    const orders = []
    for (let after: string | null = null, more = true; more; ) {
      const page = await query(
        `query ($after: String) { orders(first: 100, after: $after, orderBy: { field: TOTAL }) {
        pageInfo { hasNextPage endCursor } edges { node { number itemCount total { amount } customer { email } } } } }`,
        { after },
      )
      orders.push(...page.orders.edges.map((edge: { node: object }) => edge.node))
      more = page.orders.pageInfo.hasNextPage
      after = page.orders.pageInfo.endCursor
    }
    expect(orders).toHaveLength(expected.orders)
    expect(orders.reduce((sum, order) => sum + order.itemCount, 0)).toBe(expected.orderItems)
    expect(amounts(orders, 'number', 'total')).toEqual(expected.orderTotals)
    expect({
      number: orders[0].number,
      total: orders[0].total.amount,
      customer: orders[0].customer.email,
    }).toEqual(expected.largestOrder)

    expect((await sales('2021', '2025')).total.value.amount).toBe(expected.total)
    for (const [year, total] of Object.entries(expected.salesByYear))
      expect((await sales(year, year)).total.value.amount).toBe(total)
    for (const [year, categories] of Object.entries(expected.salesByCategory)) {
      expect(amounts((await sales(year, year)).byCategory, 'category', 'value')).toEqual(categories)
    }
  },
)
