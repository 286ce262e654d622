import fc from 'fast-check'
import { createSchema } from 'graphql-yoga'
import { describe, expect, test, vi } from 'vitest'
import { executors, run } from '../../test/executors.ts'
import { connection, connectionResolvers } from './index.ts'

const schema = createSchema({
  typeDefs: `
    type Row { id: Int! }
    type Edge { cursor: String!, node: Row! }
    type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
    type Rows { edges: [Edge!]!, nodes: [Row!]!, pageInfo: PageInfo!, totalCount: Int! }
    type Query { rows(first: Int, after: String, last: Int, before: String): Rows }`,
  resolvers: {
    Query: { rows: (_parent, args, source) => connection(args, source) },
    Rows: connectionResolvers,
  },
})

const range = (length) => Array.from({ length }, (_, id) => id)

/** Every row has one sort value, so only the id orders them. */
function listOf(ids, changes) {
  return {
    sort: 'name asc',
    keyOf: vi.fn((row) => ['Łucja 🙂', row.id]),
    isKey: ([name, id]) => name === 'Łucja 🙂' && Number.isInteger(id),
    fetch: vi.fn(({ after, before, limit, backwards }) => {
      const between = ids.filter((id) => (!after || id > after[1]) && (!before || id < before[1]))
      return (backwards ? between.reverse() : between).slice(0, limit).map((id) => ({ id }))
    }),
    count: vi.fn(() => ids.length),
    ...changes,
  }
}

const PAGE = `query ($first: Int, $after: String, $last: Int, $before: String) {
  rows(first: $first, after: $after, last: $last, before: $before) {
    edges { cursor node { id } } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`
const idsIn = (page) => page.edges.map((edge) => edge.node.id)
const cursorsOf = async (list) => (await connection({}, list).edges()).map((edge) => edge.cursor)

describe.each(Object.entries(executors))('on %s', (_, prepare) => {
  test('120 tied rows each appear once, forwards and backwards', async () => {
    const ask = prepare(schema, PAGE)
    async function walk(variables, next) {
      const { rows } = (await ask(variables, listOf(range(120)))).data
      const more = next(rows.pageInfo)
      return [idsIn(rows), ...(more ? await walk(more, next) : [])]
    }
    const forwards = await walk({}, (info) => info.hasNextPage && { after: info.endCursor })
    const backwards = await walk({ last: 50 }, (info) => info.hasPreviousPage && { before: info.startCursor })
    expect(forwards.map((page) => page.length)).toEqual([50, 50, 20])
    expect([forwards.flat(), backwards.reverse().flat()]).toEqual([range(120), range(120)])
  })

  test.each([
    ['totalCount again: totalCount', { fetch: 0, count: 1, keyOf: 0 }],
    ['edges { node { id } } pageInfo { hasNextPage }', { fetch: 1, count: 0, keyOf: 0 }],
    ['pageInfo { endCursor }', { fetch: 1, count: 0, keyOf: 1 }],
    ['pageInfo { hasPreviousPage } again: pageInfo { hasPreviousPage }', { fetch: 2, count: 0, keyOf: 1 }],
  ])('%s does only the work that it needs', async (fields, calls) => {
    const [cursor] = await cursorsOf(listOf([0]))
    const list = listOf(range(9))
    expect(
      (await prepare(schema, `{ rows(first: 3, after: "${cursor}") { ${fields} } }`)({}, list)).errors,
    ).toBeUndefined()
    for (const [name, times] of Object.entries(calls)) expect(list[name], name).toHaveBeenCalledTimes(times)
  })
})

test('any window gives the right rows and flags, even when its cursors’ rows are gone', async () => {
  const cursors = await cursorsOf(listOf(range(8)))
  const place = fc.option(fc.nat(7), { freq: 3 })
  const ask = executors['graphql-js'](schema, PAGE)
  const property = fc.asyncProperty(
    fc.subarray(range(8)),
    place,
    place,
    fc.nat(5),
    fc.boolean(),
    async (ids, after, before, size, fromEnd) => {
      fc.pre(after === null || before === null || after < before)
      const earlier = ids.filter((id) => after !== null && id <= after)
      const later = ids.filter((id) => before !== null && id >= before)
      const between = ids.slice(earlier.length, ids.length - later.length)
      const isCut = between.length > size
      const variables = { [fromEnd ? 'last' : 'first']: size, after: cursors[after], before: cursors[before] }
      const { rows } = (await ask(variables, listOf(ids))).data
      const expected = fromEnd ? between.slice(Math.max(0, between.length - size)) : between.slice(0, size)
      expect(idsIn(rows)).toEqual(expected)
      expect(rows.pageInfo).toEqual({
        hasPreviousPage: earlier.length > 0 || (fromEnd && isCut),
        hasNextPage: later.length > 0 || (!fromEnd && isCut),
        startCursor: cursors[expected[0]] ?? null,
        endCursor: cursors[expected.at(-1)] ?? null,
      })
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 500 })
})

test('nodes gives the rows without edges', async () => {
  expect((await run(schema, '{ rows(last: 2) { nodes { id } } }', listOf(range(5)))).data.rows.nodes).toEqual(
    [{ id: 3 }, { id: 4 }],
  )
})

const [otherSort] = await cursorsOf(listOf([1], { sort: 'name desc' }))
const [wrongType] = await cursorsOf(listOf([1], { keyOf: () => ['Łucja 🙂', 'one'] }))

test.each([
  [{ first: 201 }, 'LIMIT_EXCEEDED', 'first'],
  [{ last: 201 }, 'LIMIT_EXCEEDED', 'last'],
  [{ first: -1 }, 'BAD_USER_INPUT', 'first'],
  [{ first: 1, last: 1 }, 'BAD_USER_INPUT', 'last'],
  [{ after: '%%%' }, 'BAD_USER_INPUT', 'after'],
  [{ after: '' }, 'BAD_USER_INPUT', 'after'],
  [{ before: btoa('["name asc",{}]') }, 'BAD_USER_INPUT', 'before'],
  [{ before: otherSort }, 'BAD_USER_INPUT', 'before'],
  [{ after: wrongType }, 'BAD_USER_INPUT', 'after'],
])('%j is refused before any fetch', async (variables, code, field) => {
  const list = listOf(range(3))
  expect((await run(schema, PAGE, list, variables)).errors).toMatchObject([{ extensions: { code, field } }])
  expect(list.fetch).not.toHaveBeenCalled()
})

test('a page of no stated size keeps within a maximum that is below the default', async () => {
  expect(await connection({}, listOf(range(9), { maxSize: 4 })).nodes()).toHaveLength(4)
})

test('a size that is not whole is refused, where no Int has checked it', () => {
  expect(() => connection({ first: 1.5 }, listOf([]))).toThrow('whole number')
})
