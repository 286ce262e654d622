import { GraphQLScalarType, parse, subscribe } from 'graphql'
import { createSchema } from 'graphql-yoga'
import { describe, expect, test, vi } from 'vitest'
import { executors, run } from '../../test/executors.ts'
import { allow, apply, chain, isGuarded, protect } from './index.ts'

const schemaWith = (secret) =>
  createSchema({ typeDefs: 'type Query { secret: String }', resolvers: { Query: { secret } } })
const open = allow((_parent, _args, context) => context.isOpen)

describe.each(Object.entries(executors))('on %s', (_, prepare) => {
  test.each([
    [
      'throws',
      () => {
        throw new Error('No.')
      },
      'No.',
    ],
    ['rejects', () => Promise.reject(new Error('No.')), 'No.'],
    ['returns an Error', () => new Error('No.'), 'No.'],
    ['resolves to an Error', async () => new Error('No.'), 'No.'],
    ['returns false', () => false, 'not allowed'],
    ['is only the maker of a guard', () => open, 'returned a function'],
    ['resolves to false', async () => false, 'not allowed'],
    ['allows on a predicate that forgets to return', allow(() => {}), 'not allowed'],
    ['allows on a predicate that is merely truthy', allow(async () => 'yes'), 'not allowed'],
    [
      'allows with its own error',
      allow(
        () => false,
        () => new Error('Mine.'),
      ),
      'Mine.',
    ],
  ])('a guard that %s denies every time', async (_, guard, message) => {
    const resolver = vi.fn(() => 'gold')
    const ask = prepare(schemaWith(chain([() => {}, guard, () => true, resolver])), '{ secret }')
    for (let call = 0; call < 3; call++) {
      expect(await ask()).toMatchObject({
        data: { secret: null },
        errors: [{ message: expect.stringContaining(message) }],
      })
    }
    expect(resolver).not.toHaveBeenCalled()
  })
})

test('steps run in order with the same arguments, waiting for each', async () => {
  const calls = []
  const step =
    (name) =>
    (...args) =>
      void calls.push([name, ...args])
  const slow = (...args) => Promise.resolve().then(() => step('b')(...args))
  const info = {}
  await chain([step('a'), slow, chain([step('c'), step('d')])])(1, 2, 3, info)
  expect(calls).toEqual([...'abcd'].map((name) => [name, 1, 2, 3, info]))
})

test('a chain of synchronous steps is synchronous, and its resolver may answer false', () => {
  expect(chain([open, () => false])(null, {}, { isOpen: true })).toBe(false)
})

test('a missing step is refused when the chain is made', () => {
  expect(() => chain([])).toThrow('must end with a resolver')
  expect(() => chain([undefined, () => 1])).toThrow('must be a function')
  expect(() => protect({ it: undefined, using: [open] })).toThrow('Only a resolver')
})

test('a class instance is refused rather than left open', () => {
  const Query = new (class {
    secret() {}
  })()
  expect(() => protect({ all: { Query }, using: [open] })).toThrow('plain object')
})

test('isGuarded is true only with a guard', () => {
  const resolver = () => 1
  const guarded = [
    chain([open, resolver]),
    protect({ it: resolver, using: [open] }),
    apply({ resolvers: [open], to: resolver }),
  ]
  expect(guarded.map(isGuarded)).toEqual([true, true, true])
  expect([resolver, chain([resolver]), undefined].map(isGuarded)).toEqual([false, false, false])
})

describe('a protected map', () => {
  const resolvers = {
    Day: new GraphQLScalarType({ name: 'Day' }),
    Thing: { __resolveType: () => 'Box' },
    Query: { plain: () => 1, wrapped: { resolve: () => 2 }, thing: () => ({ size: 3 }) },
    Mutation: { subscribe: () => 4 },
    Subscription: {
      ticks: {
        async *subscribe() {
          yield* [1, 2]
        },
        resolve: (tick) => tick,
      },
    },
  }
  const all = protect({ all: resolvers, using: [open] })
  const schema = createSchema({
    typeDefs: `scalar Day union Thing = Box type Box { size: Int } type Mutation { subscribe: Int }
      type Query { plain: Int, wrapped: Int, thing: Thing } type Subscription { ticks: Int }`,
    resolvers: all,
  })

  test('guards each resolver, and leaves the rest and the original alone', async () => {
    const query = '{ plain wrapped thing { ... on Box { size } } }'
    expect(await run(schema, query, { isOpen: true })).toEqual({
      data: { plain: 1, wrapped: 2, thing: { size: 3 } },
    })
    expect((await run(schema, query)).data).toEqual({ plain: null, wrapped: null, thing: null })
    expect((await run(schema, 'mutation { subscribe }')).data).toEqual({ subscribe: null })
    expect(all.Day).toBe(resolvers.Day)
    expect([all.Thing.__resolveType, resolvers.Query.plain].map(isGuarded)).toEqual([false, false])
  })

  test('guards a subscription when it starts and on each event', async () => {
    const start = (contextValue) =>
      subscribe({ schema, document: parse('subscription { ticks }'), contextValue })
    expect((await start({})).errors[0].extensions.code).toBe('FORBIDDEN')
    const context = { isOpen: true }
    const events = await start(context)
    expect((await events.next()).value.data.ticks).toBe(1)
    context.isOpen = false
    expect((await events.next()).value.data.ticks).toBeNull()
  })
})
