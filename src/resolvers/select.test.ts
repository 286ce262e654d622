import fc from 'fast-check'
import { execute, Kind, parse, responsePathAsArray, visit } from 'graphql'
import { createSchema } from 'graphql-yoga'
import { describe, expect, test } from 'vitest'
import { executors, run } from '../../test/executors.ts'
import { select } from './index.ts'

const typeDefs = `
  interface Pet { name: String, friend: Pet }
  type Dog implements Pet { name: String, friend: Pet, barks: Boolean, owner: Person }
  type Cat implements Pet { name: String, friend: Cat, lives: Int }
  union Being = Dog | Cat | Person
  input Range { from: Int = 1, to: Int }
  type Person {
    name: String, constructor: String, valueOf: String, boss: Person, deputy: Person, idol: Being
    pets(first: Int = 10, age: Range): [Pet]
  }
  type Edge { cursor: String, node: Person }
  type People { edges: [Edge], nodes: [Person], totalCount: Int }
  type Query { person: Person, people: People }`

let seen = []
const note = (_parent, _args, _context, info) => void seen.push(select(info))
const schema = createSchema({ typeDefs, resolvers: { Query: { person: note, people: note } } })

async function selectionOf(query, variables) {
  seen = []
  expect((await run(schema, query, {}, variables)).errors).toBeUndefined()
  return seen[0]
}

test('paths are field names, merged over aliases, repeats and fragments', async () => {
  const selection = await selectionOf(`{
    person { a: boss { name } b: boss { deputy { name } } ...F } person { __typename }
  } fragment F on Person { name boss { __typename } }`)
  expect(selection.fields()).toEqual(['boss', 'name', '__typename'])
  expect(selection.paths({ exclude: ['__typename'] })).toEqual(['boss.name', 'boss.deputy.name', 'name'])
  expect(selection.tree({ exclude: ['__typename', 'boss.name'] })).toEqual({
    boss: { deputy: { name: {} } },
    name: {},
  })
  expect(selection.pick(['a', 'boss.deputy', 'deputy', 'name'])).toEqual(['boss.deputy', 'name'])
  expect([selection.has('pets', 'name'), selection.has('pets', 'name.x'), selection.has()]).toEqual([
    true,
    false,
    false,
  ])
  expect(selection.at('pets.friend').fields()).toEqual([])
  expect(selection.fieldNodes()).toHaveLength(2)
})

test('constructor and valueOf are ordinary fields', async () => {
  const selection = await selectionOf('{ person { valueOf boss { constructor } } }')
  expect(selection.pick(['constructor', 'valueOf', '__proto__'])).toEqual(['valueOf'])
  expect(selection.paths()).toEqual(['valueOf', 'boss.constructor'])
  expect('constructor' in selection.tree()).toBe(false)
})

test('arguments have their variables and defaults, and each alias keeps its own', async () => {
  const selection = await selectionOf(
    'query ($to: Int, $first: Int) { person { boss { pets(first: $first, age: { to: $to }) { name } two: pets(first: 2) { __typename } } } }',
    { to: 7 },
  )
  const pets = selection.at('boss.pets')
  expect(pets.args()).toEqual({ first: 10, age: { from: 1, to: 7 } })
  expect(pets.aliases().get('two').args()).toEqual({ first: 2 })
  expect(pets.aliases().get('two').fields()).toEqual(['__typename'])
})

test('on() keeps what applies to one type, and refuses a type that does not exist', async () => {
  const selection = await selectionOf(
    '{ person { idol { ... on Pet { name ... on Dog { barks } } ... on Cat { lives } } } }',
  )
  const idol = selection.at('idol')
  expect(['Dog', 'Cat', 'Person', 'Pet'].map((type) => idol.on(type).fields())).toEqual([
    ['name', 'barks'],
    ['name', 'lives'],
    [],
    ['name', 'barks', 'lives'],
  ])
  expect(() => idol.on('Dgo')).toThrow('no type named Dgo')
})

test('nodes() joins edges.node and nodes', async () => {
  const selection = await selectionOf(
    '{ people { totalCount edges { cursor node { name } } nodes { boss { name } } } }',
  )
  expect(selection.nodes().paths()).toEqual(['name', 'boss.name'])
})

test('arguments are read when an executor gives plain variables, whichever graphql is installed', async () => {
  let args = {}
  const person = (_parent, _args, _context, info) => {
    args = select({ ...info, variableValues: { n: 3 } })
      .at('pets')
      .args()
  }
  const plain = createSchema({ typeDefs, resolvers: { Query: { person } } })
  await run(plain, 'query ($n: Int) { person { pets(first: $n) { name } } }')
  expect(args).toEqual({ first: 3 })
})

describe('fragments that each spread the next one twice', () => {
  /** Counts each time that a selection set is read. */
  function doubled(depth, body) {
    const fragments = Array.from(
      { length: depth },
      (_, n) => `fragment F${n} on Person { ${body(`...F${n + 1}`)} }`,
    )
    const document = parse(
      `{ person { ...F0 } } ${fragments.join(' ')} fragment F${depth} on Person { name }`,
    )
    const work = { reads: 0 }
    visit(document, {
      [Kind.SELECTION_SET]: {
        leave(node) {
          const { selections } = node
          Object.defineProperty(node, 'selections', { get: () => ++work.reads && selections })
        },
      },
    })
    seen = []
    execute({ schema, document })
    work.reads = 0
    return { selection: seen[0], work }
  }

  test.each([
    ['side by side', (next) => `${next} ${next}`],
    ['under two aliases', (next) => `a: boss { ${next} } b: boss { ${next} }`],
    ['under two fields', (next) => `boss { ${next} } deputy { ${next} }`],
  ])('%s cost work in step with the text', (_, body) => {
    const { selection, work } = doubled(40, body)
    selection.tree()
    expect(work.reads).toBeGreaterThan(40)
    expect(work.reads).toBeLessThan(5 * 40)
  })

  test('are refused by paths() when they expand past its limit', () => {
    const { selection } = doubled(40, (next) => `boss { ${next} } deputy { ${next} }`)
    expect(() => selection.paths()).toThrow('more than 10000 paths')
  })

  test('are searched for a pattern without listing them', () => {
    const { selection } = doubled(40, (next) => `boss { ${next} } deputy { ${next} }`)
    expect([selection.has('**.name'), selection.has('**.boss.**.pets')]).toEqual([true, false])
    expect(selection.pick(['**.pets', '*'])).toEqual(['boss', 'deputy'])
    expect(() => selection.pick(['**'])).toThrow('more than 10000 paths')
  })

  test('are read no deeper than the question', () => {
    const { selection, work } = doubled(40, (next) => `boss { ${next} }`)
    expect(selection.has('boss')).toBe(true)
    expect(work.reads).toBe(2)
  })
})

describe.each(Object.entries(executors))('on %s', (executor, prepare) => {
  // graphql-jit 0.8 departs from the specification when @skip or @include meets a fragment.
  const skipsAnywhere = executor !== 'graphql-jit'

  // Every list holds one object of each possible type, so all that can be resolved is.
  const shapes = {
    Pet: { name: null, pals: 'Pet' },
    Dog: { name: null, pals: 'Pet', barks: null, idols: 'Being' },
    Cat: { name: null, pals: 'Cat', lives: null },
    Person: { name: null, pals: 'Pet', idols: 'Being' },
    Being: {},
  }
  const possible = {
    Pet: ['Dog', 'Cat'],
    Being: ['Dog', 'Cat', 'Person'],
    Dog: ['Dog'],
    Cat: ['Cat'],
    Person: ['Person'],
  }
  const body = (type) =>
    Object.entries(shapes[type]).map(([name, to]) => `${name}: ${to ? `[${to}]` : 'String'}`)
  const resolver = (to) => (parent, _args, calls, info) => {
    const path = responsePathAsArray(info.path).join('.')
    const call = {
      path,
      selection: select(info),
      resolved: Object.fromEntries((possible[to] ?? []).map((type) => [type, new Set()])),
      below: new Set(),
    }
    calls.push(call)
    parent?.call.resolved[parent.__typename].add(info.fieldName)
    const above = (parent?.above ?? []).map(([set, prefix]) => [set, `${prefix}${info.fieldName}.`])
    for (const [set, prefix] of above) set.add(prefix.slice(0, -1))
    return to && possible[to].map((__typename) => ({ __typename, call, above: [...above, [call.below, '']] }))
  }
  const resolversOf = (type) =>
    Object.fromEntries(Object.entries(shapes[type]).map(([name, to]) => [name, resolver(to)]))
  const zoo = createSchema({
    typeDefs: `interface Pet { ${body('Pet')} } type Dog implements Pet { ${body('Dog')} }
      type Cat implements Pet { ${body('Cat')} } type Person { ${body('Person')} }
      union Being = Dog | Cat | Person type Query { all: [Being] }`,
    resolvers: {
      Query: { all: resolver('Being') },
      Dog: resolversOf('Dog'),
      Cat: resolversOf('Cat'),
      Person: resolversOf('Person'),
    },
  })

  function randomQuery(pick) {
    const fragments = []
    const overlapping = (type) =>
      Object.keys(possible).filter((other) => possible[other].some((each) => possible[type].includes(each)))
    const directive = () =>
      !skipsAnywhere
        ? ''
        : pick([
            '',
            '',
            '',
            '',
            '@skip(if: $a)',
            '@include(if: $b)',
            '@skip(if: $b) @include(if: $a)',
            '@skip(if: true)',
          ])
    function item(type, depth) {
      const kind = depth === 0 ? 'field' : pick(['field', 'field', 'inline', 'spread'])
      const on = pick(overlapping(type))
      if (kind === 'inline') return `... on ${on} ${directive()} ${set(on, depth - 1)}`
      if (kind === 'spread') {
        const text = pick([undefined, ...fragments.filter((each) => each.on === on && each.depth < depth)])
        const fragment = text ?? {
          on,
          depth: depth - 1,
          text: set(on, depth - 1),
          name: `F${fragments.length}`,
        }
        if (!text) fragments.push(fragment)
        return `...${fragment.name} ${directive()}`
      }
      const fields = Object.entries(shapes[type]).filter(([, to]) => depth > 0 || !to)
      if (fields.length === 0) return `... on Pet { name ${directive()} }`
      const [name, to] = pick(fields)
      // Cat.pals has a type of its own, so it cannot share a response name with the others.
      const alias = `${name}${pick([1, 1, 2])}${to ?? ''}`
      return `${alias}: ${name} ${directive()} ${to ? set(to, depth - 1) : ''}`
    }
    const set = (type, depth) =>
      `{ ${Array.from({ length: pick([1, 2, 3]) }, () => item(type, depth)).join(' ')} }`
    const [skip, include] = skipsAnywhere ? ['@skip(if: $a)', '@include(if: $b)'] : ['', '']
    const operation = `query ($a: Boolean!, $b: Boolean!) { __typename @skip(if: $a) @include(if: $b)
      all ${set('Being', 4)} all ${skip} ${set('Being', 2)} ... ${include} { all ${set('Being', 2)} } }`
    return [operation, ...fragments.map(({ name, on, text }) => `fragment ${name} on ${on} ${text}`)].join(
      '\n',
    )
  }

  const everyPath = (tree) =>
    Object.entries(tree).flatMap(([name, below]) => [
      name,
      ...everyPath(below).map((path) => `${name}.${path}`),
    ])

  test('select names exactly the fields that are then resolved, in random queries', async () => {
    const property = fc.asyncProperty(
      fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))),
      async (numbers) => {
        const query = randomQuery((options) => options[numbers.next().value % options.length])
        const runQuery = prepare(zoo, query)
        for (const [a, b] of [
          [true, true],
          [true, false],
          [false, true],
          [false, false],
        ]) {
          const calls = []
          expect((await runQuery({ a, b }, calls)).errors).toBeUndefined()
          const sorted = (names) => [...names].sort().join()
          const named = calls.map(({ path, selection, resolved }) =>
            [
              path,
              sorted(everyPath(selection.tree())),
              ...Object.keys(resolved).map((type) => sorted(selection.on(type).fields())),
            ].join(' '),
          )
          const ran = calls.map(({ path, below, resolved }) =>
            [path, sorted(below), ...Object.values(resolved).map(sorted)].join(' '),
          )
          expect(named, `${query} with ${a}, ${b}`).toEqual(ran)
        }
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 25 })
  })

  test('one prepared query follows the variables of each request', async () => {
    const runQuery = prepare(
      schema,
      'query ($hide: Boolean!) { person { name valueOf @include(if: $hide) } person @skip(if: $hide) { boss { name } } }',
    )
    seen = []
    for (const hide of [true, false, true]) await runQuery({ hide })
    expect(seen.map((selection) => selection.fields())).toEqual([
      ['name', 'valueOf'],
      ['name', 'boss'],
      ['name', 'valueOf'],
    ])
  })

  test('one prepared query gives each request its own arguments', async () => {
    const runQuery = prepare(schema, 'query ($n: Int) { person { pets(first: $n) { name } } }')
    seen = []
    for (const n of [1, 2]) await runQuery({ n })
    expect(seen.map((selection) => selection.at('pets').args().first)).toEqual([1, 2])
  })
})
