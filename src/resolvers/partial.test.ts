import { ApolloServer } from '@apollo/server'
import { buildSchema, execute, GraphQLError, parse } from 'graphql'
import { createSchema, createYoga } from 'graphql-yoga'
import { describe, expect, test, vi } from 'vitest'
import { onSeventeen, run } from '../../test/executors.ts'
import {
  cached,
  chain,
  isGuarded,
  partial,
  partialErrorsForApollo,
  partialErrorsForYoga,
  withPartialErrors,
} from './index.ts'

const typeDefs = `type Shelf { books(lost: String): [String!]! }
  type Query { shelves: [Shelf!]!, broken: Int, secret: [Int!] } type Subscription { books: [String!]! }`
const booksWithout = (lost) =>
  partial(
    ['a', 'b', 'c'].map(async (book) =>
      book === lost ? Promise.reject(new GraphQLError(`Lost ${book}.`)) : book,
    ),
  )
const makeSchema = (books = (_shelf, { lost }) => booksWithout(lost)) =>
  createSchema({
    typeDefs,
    resolvers: {
      Query: {
        shelves: () => [{}],
        broken: () => new GraphQLError('Broken.'),
        secret: chain([() => true, () => partial([1, new Error('password')])]),
      },
      Shelf: { books },
      Subscription: {
        books: {
          async *subscribe() {
            yield* ['a', 'none']
          },
          resolve: booksWithout,
        },
      },
    },
  })

function postToYoga(schema, accept = 'application/json') {
  const yoga = createYoga({ schema, plugins: [partialErrorsForYoga()], logging: false })
  const headers = { 'content-type': 'application/json', accept }
  return (query) =>
    yoga.fetch('http://127.0.0.1/graphql', { method: 'POST', headers, body: JSON.stringify({ query }) })
}

const servers = {
  execute(schema) {
    const contextValue = {}
    return (query) => withPartialErrors(execute)({ schema, document: parse(query), contextValue })
  },
  Yoga(schema) {
    const post = postToYoga(schema)
    return async (query) => (await post(query)).json()
  },
  'Apollo Server'(schema, options) {
    const apollo = new ApolloServer({ schema, plugins: [partialErrorsForApollo(options)] })
    const started = apollo.start()
    return (query) => started.then(async () => (await apollo.executeOperation({ query })).body.singleResult)
  },
}

describe.each(Object.entries(servers).filter(([name]) => !(onSeventeen && name === 'Apollo Server')))(
  'on %s',
  (_, serve) => {
    test('a failed item leaves the list, and its error joins the others with its path', async () => {
      expect(await serve(makeSchema())('{ broken shelves { mine: books(lost: "b") } }')).toMatchObject({
        data: { shelves: [{ mine: ['a', 'c'] }] },
        errors: [{ message: 'Broken.' }, { message: 'Lost b.', path: ['shelves', 0, 'mine', 1] }],
      })
    })

    test('requests at the same time each get their own errors', async () => {
      const ask = serve(makeSchema())
      const results = await Promise.all(
        ['a', 'none', 'c'].map((lost) => ask(`{ shelves { books(lost: "${lost}") } }`)),
      )
      expect(results.map((result) => result.errors?.map((error) => error.message))).toEqual([
        ['Lost a.'],
        undefined,
        ['Lost c.'],
      ])
    })
  },
)

test.skipIf(onSeventeen)('Yoga masks an unexpected error, and Apollo Server formats it', async () => {
  const formatError = (formatted) => ({ ...formatted, message: 'Unexpected error.' })
  for (const ask of [servers.Yoga(makeSchema()), servers['Apollo Server'](makeSchema(), { formatError })]) {
    expect(await ask('{ secret }')).toMatchObject({
      data: { secret: [1] },
      errors: [{ message: 'Unexpected error.', path: ['secret', 1] }],
    })
  }
})

test('each event of a subscription on Yoga has its own errors', async () => {
  const text = await (await postToYoga(makeSchema(), 'text/event-stream')('subscription { books }')).text()
  const events = [...text.matchAll(/^data: (.+)$/gm)].map(([, json]) => JSON.parse(json))
  expect(events.map(({ data, errors }) => [data.books, errors?.length])).toEqual([
    [['b', 'c'], 1],
    [['a', 'b', 'c'], undefined],
  ])
})

test('it works from a root value', async () => {
  const rootValue = { secret: () => partial(Promise.resolve([new Error('No.'), 2])) }
  const result = await withPartialErrors(execute)({
    schema: buildSchema(typeDefs),
    document: parse('{ secret }'),
    rootValue,
  })
  expect(result).toMatchObject({ data: { secret: [2] }, errors: [{ path: ['secret', 0] }] })
})

test('the schema keeps its guards, and its errors when run without the wrapper', async () => {
  const schema = makeSchema()
  await servers.execute(schema)('{ secret }')
  expect(isGuarded(schema.getQueryType().getFields().secret.resolve)).toBe(true)
  expect(await run(schema, '{ secret }')).toMatchObject({
    data: { secret: null },
    errors: [{ path: ['secret', 1] }],
  })
})

test('a list that lost items is not cached', async () => {
  const books = vi.fn(() => booksWithout('none')).mockImplementationOnce(() => booksWithout('a'))
  const ask = servers.execute(makeSchema(cached(books, { ttl: 60 })))
  await ask('{ shelves { books } }')
  expect(await ask('{ shelves { books } }')).toEqual({ data: { shelves: [{ books: ['a', 'b', 'c'] }] } })
})
