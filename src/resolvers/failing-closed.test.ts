import { buildSchema, graphql } from 'graphql'
import { expect, test, vi } from 'vitest'
import { allow, applyCacheDirective, assertGuarded, chain, createPermissionGuard, protect } from './index.ts'

const needs = createPermissionGuard({ permissionsOf: (held: string[]) => held })

function schemaOf(sdl: string, resolvers) {
  const schema = buildSchema(sdl)
  for (const [type, fields] of Object.entries<object>(resolvers)) {
    for (const [name, given] of Object.entries(fields))
      Object.assign(
        schema.getType(type).getFields()[name],
        typeof given === 'function' ? { resolve: given } : given,
      )
  }
  return schema
}

test('several permissions are all needed, and mapping names to guards still works', () => {
  expect(() => needs('a', 'b')(null, {}, ['a'], {})).toThrow('You need the permission b.')
  expect(needs('a', 'b')(null, {}, ['b', 'a'], {})).toBeUndefined()
  expect(['a', 'b'].map(needs)[1](null, {}, ['b'], {})).toBeUndefined()
})

test('a guard that passes on null is warned of once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const field = chain([(_parent, _args, { user }) => user && user.role === 'admin', () => 'data'])
  for (const _time of [1, 2]) expect(field(null, {}, { user: null }, {})).toBe('data')
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Wrap it in allow()')]])
})

test("a federated type's reference is guarded, whichever arguments its server passes", () => {
  const { User } = protect({
    all: { User: { __resolveReference: ({ id }) => `user ${id}` } },
    using: [needs('a')],
  })
  expect(() => User.__resolveReference({ id: 1 }, ['b'], {})).toThrow('You need the permission a.')
  expect(() => User.__resolveReference({ id: 1 }, {}, ['b'], {})).toThrow('You need the permission a.')
  expect(User.__resolveReference({ id: 1 }, ['a'], {})).toBe('user 1')
})

test('assertGuarded names each root field that has no guard', () => {
  const guarded = chain([allow(() => true), () => 1])
  const schema = schemaOf(
    'type Query { a: Int, b: Int, c: Int } type Mutation { d: Int } type Subscription { e: Int, f: Int }',
    {
      Query: { a: guarded, b: () => 1 },
      Subscription: { e: { subscribe: guarded }, f: { subscribe: () => {}, resolve: guarded } },
    },
  )
  const open = ['Query.b', 'Query.c', 'Mutation.d', 'Subscription.f']

  expect(() => assertGuarded(schema)).toThrow(`no guard: ${open.join(', ')}.`)
  expect(assertGuarded(schema, { except: open })).toBe(schema)
})

test('@cache(maxAge:) caches, and a form that is not understood is an error', async () => {
  const withDirective = (use: string, resolve = () => 1) =>
    schemaOf(
      `directive @cache(maxAge: Int, scope: String) on FIELD_DEFINITION type Query { a: Int ${use} }`,
      { Query: { a: resolve } },
    )
  const resolve = vi.fn(() => 1)
  const schema = applyCacheDirective(withDirective('@cache(maxAge: 60)', resolve))

  for (const _time of [1, 2]) await graphql({ schema, source: '{ a }' })

  expect(resolve).toHaveBeenCalledOnce()
  expect(() => applyCacheDirective(withDirective('@cache(maxAge: 60, scope: "PRIVATE")'))).toThrow(
    'not understood',
  )
})

test('a query of three levels asks once, the next query asks again, and so does each mutation of a request', async () => {
  const permissionsOf = vi.fn(async () => ['a'])
  const step = chain([createPermissionGuard({ permissionsOf })('a'), async () => ({})])
  const schema = schemaOf('type Query { next: Query, id: ID } type Mutation { go: Query }', {
    Query: { next: step },
    Mutation: { go: step },
  })
  const contextValue = {}
  async function callsFor(source: string) {
    permissionsOf.mockClear()
    expect((await graphql({ schema, source, contextValue })).errors).toBeUndefined()
    return permissionsOf.mock.calls.length
  }

  expect(await callsFor('{ next { next { next { id } } } }')).toBe(1)
  expect(await callsFor('{ next { id } }')).toBe(1)
  expect(await callsFor('mutation { a: go { id } b: go { id } }')).toBe(2)
})

const later = createPermissionGuard({ permissionsOf: async (held: string[]) => held })

async function tolerant(...call) {
  try {
    await later('a')(...call)
  } catch {
    await later('b')(...call)
  }
}

test.each([
  ['forgets to return', (...call) => void later('a')(...call), ['a', 'a b']],
  ['forgets to await', async (...call) => void later('a')(...call), ['a', 'a b']],
  ['joins two with &&', (...call) => later('a')(...call) && later('b')(...call), ['a b']],
  ['handles the denial itself', tolerant, ['a', 'b', 'a b']],
])(
  'a guard that calls an asynchronous one and %s admits only whom it means to',
  async (_, guard, admitted) => {
    const field = chain([guard, () => 'data'])
    const outcomes = await Promise.all(
      ['a', 'b', 'a b', 'c'].map((held) =>
        field(null, {}, held.split(' '), {}).then(
          () => held,
          () => [],
        ),
      ),
    )
    expect(outcomes.flat()).toEqual(admitted)
  },
)

test('someone who is deactivated is denied, whatever permissions come with that status', () => {
  const guard = createPermissionGuard({
    permissionsOf: () => ({ status: 'DEACTIVATED', permissions: ['a'] }),
  })('a')
  expect(() => guard(null, {}, {}, {})).toThrow('You need the permission a.')
})
