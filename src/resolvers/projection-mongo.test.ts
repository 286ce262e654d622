import { createSchema } from 'graphql-yoga'
import { find } from 'mingo'
import { describe, expect, test } from 'vitest'
import { executors } from '../../test/executors.ts'
import { projection, select } from './index.ts'

const typeDefs = `
  interface Payment { amount: Int }
  type Card implements Payment { amount: Int, digits: String, payer: Person }
  type Cash implements Payment { amount: Int, cashier: Person }
  type Place { city: String, zip: String, currency: String }
  type Line { sku: String, currency: String, origin: Place }
  type Person { name: String, boss: Person, deputy: Person }
  type Order {
    billing: Place, shipping: Place, lines: [Line], firstSku: String
    payments: [Payment], card: Card, buyer: Person, contact: Person
  }
  type Edge { node: Order }
  type Page { edges: [Edge], nodes: [Order] }
  type Query { order: Order, archived: Order, page: Page }`

describe.each(Object.entries(executors))('on %s', (executor, prepare) => {
  /** Projects a document with a MongoDB query engine, and answers the query from what is left. */
  async function ask(config, document, query, options = {}) {
    const stored = projection(config)
    const seen = {}
    function read(source) {
      seen.populate = () => stored.populate(source)
      seen.read = find([{ ...document, unasked: true }], {}, stored.mongo(source)).all()[0]
      return seen.read
    }
    const order = (_parent, _args, _context, info) => read(info)
    const page = (_parent, _args, _context, info) => {
      const node = read(select(info).nodes())
      return { edges: [{ node }], nodes: [node] }
    }
    const resolvers = { ...stored.resolvers, Query: { order, archived: order, page } }
    const { data, errors } = await prepare(createSchema({ typeDefs, resolvers, ...options }), query)()
    return { ...data, ...seen, error: errors?.[0].message }
  }

  describe('an embedded field', () => {
    const document = {
      items: [
        { sku: 'a', size: 1 },
        { sku: 'b', size: 2 },
      ],
      shown: 1,
    }

    test('with `from` reads both, and its own resolver runs', async () => {
      const lines = { embedded: 'items', from: ['shown'], resolve: (row) => row.items.slice(0, row.shown) }
      const { order, read } = await ask(
        { Order: { fields: { lines } } },
        document,
        '{ order { lines { sku } } }',
      )
      expect(order).toEqual({ lines: [{ sku: 'a' }] })
      expect(read).toEqual({ items: [{ sku: 'a' }, { sku: 'b' }], shown: 1 })
    })

    test('at an index reads the whole list, since MongoDB cannot project an index', async () => {
      const config = { Order: { fields: { firstSku: 'items.0.sku' } } }
      const { order, read } = await ask(config, document, '{ order { firstSku } }')
      expect([order, read]).toEqual([{ firstSku: 'a' }, { items: document.items }])
    })
  })

  describe('an object stored flat', () => {
    test('reads its fields from its parent', async () => {
      const config = { Order: { fields: { billing: { flat: true } } } }
      const { order, read } = await ask(config, { city: 'Oslo', zip: '1' }, '{ order { billing { city } } }')
      expect([order, read]).toEqual([{ billing: { city: 'Oslo' } }, { city: 'Oslo' }])
    })

    test('can be there twice, behind two prefixes', async () => {
      const { order, read } = await ask(
        {
          Order: { fields: { billing: { flat: 'bill_' }, shipping: { flat: 'post.to_' } } },
          Place: { unlisted: true, fields: { city: 'town' } },
        },
        { bill_town: 'Oslo', bill_zip: '1', post: { to_town: 'Bergen', to_zip: '5' } },
        '{ order { billing { city } shipping { zip } } }',
      )
      expect(order).toEqual({ billing: { city: 'Oslo' }, shipping: { zip: '5' } })
      expect(read).toEqual({ bill_town: 'Oslo', post: { to_zip: '5' } })
    })
  })

  describe('a path from the root', () => {
    const document = { money: { code: 'NOK' }, items: [{ sku: 'a', origin: { city: 'Oslo' } }, { sku: 'b' }] }
    const Order = { fields: { lines: { embedded: 'items' } } }
    const Place = {
      prefix: '.money.',
      fields: { currency: 'code', zip: { from: ['code'], resolve: (row) => row.money.code } },
    }

    test('is read from each item of an embedded list', async () => {
      const Line = { unlisted: true, fields: { currency: '.money.code' } }
      const { order, read } = await ask({ Order, Line }, document, '{ order { lines { sku currency } } }')
      expect(order.lines).toEqual(['a', 'b'].map((sku) => ({ sku, currency: 'NOK' })))
      expect(read).toEqual({ money: { code: 'NOK' }, items: [{ sku: 'a' }, { sku: 'b' }] })
    })

    test('can be a prefix, and a missing document is still null', async () => {
      const Line = { fields: { origin: { embedded: 'origin' } } }
      const { order } = await ask(
        { Order, Line, Place },
        document,
        '{ order { lines { origin { currency zip } } } }',
      )
      expect(order.lines).toEqual([{ origin: { currency: 'NOK', zip: 'NOK' } }, { origin: null }])
    })

    test('is refused under a field that no generated resolver reads', async () => {
      const { error } = await ask({ Order, Place }, document, '{ order { lines { origin { currency } } } }')
      expect(error).toContain("Map the field as { embedded: 'origin' }")
    })
  })

  describe('a mapping by path', () => {
    const config = {
      Place: {
        fields: { city: 'town', zip: true },
        byPath: { 'archived.**': { prefix: 'old_' }, '**.shipping': { fields: { city: 'port' } } },
      },
    }
    const place = { town: 'Oslo', port: 'Bergen', zip: '1', old_town: 'Christiania' }
    const document = { billing: place, shipping: place }

    test('follows field names, whatever the aliases, through one shared fragment', async () => {
      const query =
        '{ archived: order { shipping: billing { ...P } to: shipping { ...P } } } fragment P on Place { city zip }'
      const { archived, read } = await ask(config, document, query)
      expect(archived).toEqual({ shipping: { city: 'Oslo', zip: '1' }, to: { city: 'Bergen', zip: '1' } })
      expect(read).toEqual({ billing: { town: 'Oslo', zip: '1' }, shipping: { port: 'Bergen', zip: '1' } })
    })

    test('takes the first match, for each root field that shares a fragment', async () => {
      const query = '{ order { ...O } archived { ...O } } fragment O on Order { shipping { city } }'
      const { order, archived } = await ask(config, document, query)
      expect([order.shipping.city, archived.shipping.city]).toEqual(['Bergen', 'Christiania'])
    })

    test('reads for both ways into a connection', async () => {
      const Order = { fields: { firstSku: 'a' }, byPath: { 'page.nodes': { fields: { firstSku: 'b' } } } }
      const query = '{ page { edges { node { firstSku } } nodes { firstSku } } }'
      const { page } = await ask({ Order }, { a: 'A', b: 'B' }, query)
      expect(page).toEqual({ edges: [{ node: { firstSku: 'A' } }], nodes: [{ firstSku: 'B' }] })
    })

    test('never confuses two fields that have one alias', async () => {
      const { order, error } = await ask(
        {
          Payment: { discriminator: 'kind', byPath: { 'order.*': { discriminator: 'type' } } },
          Person: { fields: { name: true }, byPath: { '**.cashier': { fields: { name: 'badge' } } } },
        },
        { payments: [{ type: 'Cash', cashier: { name: 'Kim', badge: 'K7' } }] },
        '{ order { payments { ... on Card { by: payer { name } } ... on Cash { by: cashier { name } } } } }',
      )
      expect(error ?? order.payments[0].by.name).toMatch(
        executor === 'graphql-jit' ? 'stands for two fields' : 'K7',
      )
    })
  })

  // graphql-jit has compiled a query before the first projection can give the schema its resolvers.
  const builds = executor === 'graphql-jit' ? [true] : [true, false]
  describe.each(builds)('an interface, with inheritResolversFromInterfaces %s,', (inherit) => {
    const options = { inheritResolversFromInterfaces: inherit }
    const Payment = { prefix: 'paid.', discriminator: 'kind', fields: { amount: 'cents' } }
    const card = { paid: { kind: 'Card', cents: 5 }, digits: '42', amount: 7, total: 9 }
    const document = { card, payments: [card, { paid: { kind: 'Cash', cents: 6 } }] }

    test('gives its types a renamed field and its prefix', async () => {
      const query = '{ order { payments { amount } card { amount digits } } }'
      const { order, read } = await ask({ Payment, Cash: {} }, document, query, options)
      expect(order).toEqual({ payments: [{ amount: 5 }, { amount: 6 }], card: { amount: 5, digits: '42' } })
      expect(read.card).toEqual({ paid: { cents: 5 }, digits: '42' })
    })

    test("yields to a type's own entry", async () => {
      const config = { Payment, Card: { fields: { amount: 'total' } } }
      const { order } = await ask(config, document, '{ order { payments { amount } } }', options)
      expect(order.payments).toEqual([{ amount: 9 }, { amount: 6 }])
    })

    test('has its column read when its resolver runs for a field marked true', async () => {
      const config = { Payment, Card: { fields: { amount: true } } }
      const { order } = await ask(config, document, '{ order { card { amount } } }', options)
      expect(order.card.amount).toBe(inherit ? 5 : 7)
    })

    test('passes on `unlisted` and `always`', async () => {
      const config = { Payment: { unlisted: true }, Card: {} }
      const query = '{ order { card { amount digits } } }'
      expect((await ask(config, document, query, options)).read).toEqual({ card: { amount: 7 } })
      const keyed = { Payment: { always: ['total'], fields: { amount: true } }, Card: {} }
      expect((await ask(keyed, document, query, options)).read).toEqual({ card: { amount: 7, total: 9 } })
    })
  })

  test('references are read as keys, and populated once for all the fields that share one', async () => {
    const { read, populate } = await ask(
      {
        Order: {
          fields: { buyer: { reference: 'by' }, contact: { reference: 'by' }, card: { embedded: 'card' } },
        },
        Card: { fields: { payer: { reference: 'holder' } } },
        Person: { fields: { name: 'called', boss: { reference: 'bossId' } } },
      },
      { by: 1, card: { holder: 2, digits: '42' } },
      '{ order { buyer { name } contact { boss { name } } card { payer { __typename } } } }',
    )
    expect(read).toEqual({ by: 1, card: { holder: 2 } })
    expect(populate()).toEqual([
      { path: 'by', select: { called: 1, bossId: 1 }, populate: [{ path: 'bossId', select: { called: 1 } }] },
      { path: 'card.holder', select: { _id: 1 } },
    ])
  })

  // graphql-jit itself expands every path when it compiles.
  describe.skipIf(executor === 'graphql-jit')('fragments that name exponentially many paths', () => {
    const fragments = Array.from(
      { length: 40 },
      (_, n) => `fragment F${n} on Person { boss { ...F${n + 1} } deputy { ...F${n + 1} } }`,
    )
    const query = `{ order { buyer { ...F0 } } } ${fragments.join(' ')} fragment F40 on Person { name }`
    const Order = { fields: { buyer: { reference: 'by' } } }

    test('are projected by path when they need few columns', async () => {
      const fields = { name: true, boss: { flat: true }, deputy: { flat: true } }
      const Person = { fields, byPath: { '**.boss.deputy': { fields: { name: 'badge' } } } }
      const stored = projection({ Order: { fields: { buyer: { flat: true } } }, Person })
      const order = (_parent, _args, found, info) => void found.push(...stored.columns(info))
      const found = []
      await prepare(createSchema({ typeDefs, resolvers: { Query: { order } } }), query)({}, found)
      expect(found).toEqual(['name', 'badge'])
    })

    test('are refused by populate', async () => {
      const Person = { fields: { boss: { reference: 'a' }, deputy: { reference: 'b' } } }
      expect((await ask({ Order, Person }, {}, query)).populate).toThrow('more than 10000 paths')
    })
  })
})

test("a model's getters and methods work behind a prefix and under a root", () => {
  class Model {
    #city = 'Oslo'
    get bill_city() {
      return this.#city
    }
    city() {
      return this.#city
    }
  }
  const { Order } = projection({
    Order: { fields: { billing: { flat: 'bill_' }, shipping: { embedded: '.to' } } },
  }).resolvers
  expect([Order.billing(new Model()).city, Order.shipping({ to: new Model() }).city()]).toEqual([
    'Oslo',
    'Oslo',
  ])
})
