// Apollo Server 5 as a careful team would write it: keyset pages, DataLoaders, prepared statements,
// and only the columns that its schema has. No sign-in.
import { ApolloServer } from '@apollo/server'
import { startStandaloneServer } from '@apollo/server/standalone'
import DataLoader from 'dataloader'
import pg from 'pg'

pg.types.setTypeParser(pg.types.builtins.INT8, Number)
const pool = new pg.Pool({ connectionString: process.argv[2] })
const rowsOf = async (name, text, values) => (await pool.query({ name, text, values })).rows

const typeDefs = `
  type Query { orders(first: Int!, after: String): OrderConnection! }
  type OrderConnection { edges: [OrderEdge!]!, pageInfo: PageInfo! }
  type OrderEdge { node: Order! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }
  type Order { id: ID!, number: String!, placedAt: String!, status: String!, total: Money!, customer: User, items: [Item!]! }
  type User { id: ID!, name: String!, email: String! }
  type Item { id: ID!, product: String!, quantity: Int!, unitPrice: Money! }
  type Money { amount: String!, currency: String! }`

const money = (minor, currency) => ({ amount: (minor / 100).toFixed(2), currency })

const resolvers = {
  Query: {
    async orders(_, { first, after }) {
      const [placedAt, id] = after ? JSON.parse(atob(after)) : [Number.MAX_SAFE_INTEGER, 0]
      const rows = await rowsOf(
        'orders',
        `select id, number, placed_at, status, total, currency, customer_id from orders
         where (placed_at, id) < ($1, $2) order by placed_at desc, id desc limit $3`,
        [placedAt, id, first + 1],
      )
      const page = rows.slice(0, first)
      const last = page.at(-1)
      return {
        edges: page.map((node) => ({ node })),
        pageInfo: {
          hasNextPage: rows.length > first,
          endCursor: last && btoa(JSON.stringify([last.placed_at, last.id])),
        },
      }
    },
  },
  Order: {
    placedAt: (order) => new Date(order.placed_at).toISOString(),
    total: (order) => money(order.total, order.currency),
    customer: (order, _, { users }) => users.load(order.customer_id),
    items: async (order, _, { items }) =>
      (await items.load(order.id)).map((item) => ({ ...item, currency: order.currency })),
  },
  Item: { unitPrice: (item) => money(item.unit_price, item.currency) },
}

const context = async () => ({
  users: new DataLoader(async (ids) => {
    const rows = await rowsOf('users', 'select id, name, email from users where id = any($1)', [ids])
    const byId = new Map(rows.map((row) => [row.id, row]))
    return ids.map((id) => byId.get(id))
  }),
  items: new DataLoader(async (ids) => {
    const text =
      'select id, order_id, product, quantity, unit_price from order_items where order_id = any($1) order by id'
    const byOrder = new Map(ids.map((id) => [id, []]))
    for (const row of await rowsOf('items', text, [ids])) byOrder.get(row.order_id).push(row)
    return [...byOrder.values()]
  }),
})

const { url } = await startStandaloneServer(new ApolloServer({ typeDefs, resolvers }), {
  listen: { host: '127.0.0.1', port: 0 },
  context,
})
console.log(`listening on ${url.replace(/\/$/, '')}`)
