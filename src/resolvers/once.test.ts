import { createSchema } from 'graphql-yoga'
import { expect, test, vi } from 'vitest'
import { run } from '../../test/executors.ts'
import { once } from './index.ts'

function shop() {
  const fetch = vi.fn(async (order, context) => [`${context.viewer} ${order.id}`])
  const itemsOf = once(fetch)
  const orders = [{ id: 1 }, { id: 2 }]
  const schema = createSchema({
    typeDefs: 'type Order { id: Int, items: [String], count: Int } type Query { orders: [Order] }',
    resolvers: {
      Query: { orders: () => orders },
      Order: {
        items: (order, _args, context) => itemsOf(order, context),
        count: async (order, _args, context) => (await itemsOf(order, context)).length,
      },
    },
  })
  return { fetch, schema }
}

test('fields share one fetch for each parent, and make none unless asked for', async () => {
  const { fetch, schema } = shop()
  await run(schema, '{ orders { id } }')
  expect(fetch).not.toHaveBeenCalled()
  await run(schema, '{ orders { items count again: items } }')
  expect(fetch.mock.calls.map(([order]) => order.id)).toEqual([1, 2])
})

test('a parent that outlives its request is fetched again for the next viewer', async () => {
  const { schema } = shop()
  await run(schema, '{ orders { items } }', { viewer: 'ann' })
  expect((await run(schema, '{ orders { items } }', { viewer: 'bob' })).data.orders[0].items).toEqual([
    'bob 1',
  ])
})
