import { createSchema } from 'graphql-yoga'
import { find } from 'mingo'
import { describe, expect, test } from 'vitest'
import { executors, run } from '../../test/executors.ts'
import { projection, select } from './index.ts'

const stored = projection({
  User: {
    always: ['_id'],
    fields: {
      id: '_id',
      email: true,
      city: 'home.town',
      name: { from: ['first', 'last'], resolve: (row) => `${row.first} ${row.last}` },
      address: { embedded: 'home' },
      rawAddress: ['home'],
      pets: { embedded: 'animals' },
      settings: { embedded: 'settings' },
      clock: null,
    },
  },
  Address: { unlisted: true, fields: { city: 'town' } },
  Pet: { discriminator: { from: 'kind', types: { d: 'Dog', c: 'Cat' } } },
  Dog: { prefix: 'dog.', fields: { name: true } },
  Cat: { fields: { name: 'called', lives: true } },
})

const row = {
  _id: 'u1',
  email: 'kim@example.com',
  first: 'Kim',
  last: 'Lee',
  home: { town: 'Oslo', street: 'Storgata' },
  animals: [
    { kind: 'd', dog: { name: 'Rex' } },
    { kind: 'c', called: 'Tom', lives: 9 },
  ],
  settings: { theme: { dark: true }, constructor: 'x' },
}

const schema = createSchema({
  typeDefs: `
    interface Pet { name: String }
    type Dog implements Pet { name: String }
    type Cat implements Pet { name: String, lives: Int }
    type Address { city: String, street: String }
    type Theme { dark: Boolean }
    type Settings { theme: Theme, constructor: String }
    type User {
      id: ID, email: String, city: String, name: String, address: Address, rawAddress: String
      pets: [Pet], settings: Settings, clock: Int, valueOf: Int
    }
    type Page { nodes: [User] }
    type Query { user: User, page: Page }`,
  resolvers: {
    ...stored.resolvers,
    Query: {
      user: (_parent, _args, context, info) => {
        context.info = info
        return find([row], {}, stored.mongo(info)).all()[0]
      },
      page: (_parent, _args, context, info) => {
        context.info = info
      },
    },
  },
})

async function infoOf(query) {
  const context = {}
  await run(schema, query, context)
  return context.info
}

test.each([
  ['own and renamed columns', 'email id', '_id email'],
  ['a computed field', 'name', '_id first last'],
  ['fields that need none', 'clock valueOf __typename', '_id'],
  ['an embedded document', 'city address { city street }', '_id home.town home.street'],
  ['a path beside its parent', 'city address { street } rawAddress', '_id home'],
  [
    'a document with no mapping',
    'settings { constructor theme { dark } }',
    '_id settings.constructor settings.theme.dark',
  ],
  ['a document whose parts are not asked for', 'address { __typename }', '_id home'],
  ['an interface', 'pets { name }', '_id animals.kind animals.dog.name animals.called'],
  ['one type of an interface', 'pets { ... on Cat { lives } }', '_id animals.kind animals.lives'],
])('reads what is needed for %s', async (_, fields, columns) => {
  expect(stored.string(await infoOf(`{ user { ${fields} } }`))).toBe(columns)
})

describe.each(Object.entries(executors))('on %s', (_, prepare) => {
  test('the generated resolvers answer from the projected columns alone', async () => {
    const query = '{ user { id city name address { city street } pets { __typename name } } }'
    expect(await prepare(schema, query)()).toEqual({
      data: {
        user: {
          id: 'u1',
          city: 'Oslo',
          name: 'Kim Lee',
          address: { city: 'Oslo', street: 'Storgata' },
          pets: [
            { __typename: 'Dog', name: 'Rex' },
            { __typename: 'Cat', name: 'Tom' },
          ],
        },
      },
    })
  })
})

test('options choose a path or a type, and add columns', async () => {
  const info = await infoOf('{ page { nodes { city pets { name } } } }')
  expect(stored.mongo(info, { path: 'nodes', additionalFields: ['animals', 'home.town.x'] })).toEqual({
    _id: 1,
    'home.town': 1,
    animals: 1,
  })
  expect(stored.columns(info, { path: 'nodes.pets', type: 'Cat' })).toEqual(['kind', 'called'])
  expect(stored.columns(select(info).nodes())).toBe(stored.columns(select(info).nodes()))
})

describe.each(Object.entries(executors))('a query that is run again on %s', (_, prepare) => {
  async function columnsFor(query, requests) {
    const ask = prepare(schema, query)
    const contexts = requests.map(() => ({}))
    for (const [index, variables] of requests.entries()) await ask(variables, contexts[index])
    return contexts.map(({ info }) => stored.columns(info))
  }

  test('works out the columns once for the rows of a list, even when variables decide them', async () => {
    const found = new Set()
    const Row = { user: (_parent, _args, _context, info) => void found.add(stored.columns(info)) }
    const typeDefs = 'type User { email: String } type Row { user: User } type Query { rows: [Row] }'
    const list = createSchema({ typeDefs, resolvers: { Query: { rows: () => [{}, {}, {}] }, Row } })
    await prepare(list, 'query ($no: Boolean!) { rows { user { email @skip(if: $no) } } }')({ no: false })
    expect([...found]).toEqual([['_id', 'email']])
  })

  test('reuses its columns', async () => {
    const [first, second] = await columnsFor('{ user { email } }', [{}, {}])
    expect(second).toBe(first)
  })

  test('follows a variable that skips a field, in a fragment too', async () => {
    const query = 'query ($no: Boolean!) { user { id ...F } } fragment F on User { email @skip(if: $no) }'
    expect(await columnsFor(query, [{ no: true }, { no: false }])).toEqual([['_id'], ['_id', 'email']])
  })
})

test('an empty projection never tells MongoDB to read everything', async () => {
  const info = await infoOf('{ user { __typename } }')
  const plain = projection({})
  expect([plain.columns(info), plain.string(info), plain.mongo(info)]).toEqual([[], '_id', { _id: 1 }])
})

test('a prefix on unlisted fields, which no resolver would read, is refused', () => {
  expect(() => projection({ Dog: { prefix: 'dog.', unlisted: true } })).toThrow('Dog has a prefix')
})
