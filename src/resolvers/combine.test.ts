import { GraphQLError } from 'graphql'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { definePolicy } from '../policy/index.ts'
import { allOf, anyOf, chain, createPermissionGuard } from './index.ts'

const denial = () => new GraphQLError('No', { extensions: { code: 'FORBIDDEN' } })

const KINDS = {
  true: { passes: true, waits: false, guard: () => true },
  nothing: { passes: true, waits: false, guard: () => {} },
  false: { passes: false, waits: false, guard: () => false },
  'an Error': { passes: false, waits: false, guard: denial },
  throws: {
    passes: false,
    waits: false,
    guard: () => {
      throw denial()
    },
  },
  'later true': { passes: true, waits: true, guard: async () => true },
  'later false': { passes: false, waits: true, guard: async () => false },
  rejects: { passes: false, waits: true, guard: () => Promise.reject(denial()) },
}
const kinds = Object.entries(KINDS).map(([name, kind]) => ({ name, ...kind }))
const triples = kinds.flatMap((a) => kinds.flatMap((b) => kinds.map((c) => [a, b, c])))

async function outcomeOf(guard, context = {}) {
  let result: unknown
  try {
    result = chain([guard, () => 'data'])(null, {}, context, {})
  } catch {
    return { passes: false, waits: false }
  }
  const waits = result instanceof Promise
  return { passes: (await Promise.resolve(result).catch(() => null)) === 'data', waits }
}

// Each is JavaScript's own operators, which also say which guards get to run.
test.each([
  ['a && b && c', (a, b, c) => allOf(a, b, c), (a, b, c) => a() && b() && c()],
  ['a || b || c', (a, b, c) => anyOf(a, b, c), (a, b, c) => a() || b() || c()],
  ['a && (b || c)', (a, b, c) => allOf(a, anyOf(b, c)), (a, b, c) => a() && (b() || c())],
  ['(a && b) || c', (a, b, c) => anyOf(allOf(a, b), c), (a, b, c) => (a() && b()) || c()],
])(
  '%s holds for every three guards, waits only if one that ran does, and leaves no rejection',
  async (_, combine, expression) => {
    const unhandled = vi.fn()
    process.on('unhandledRejection', unhandled)
    onTestFinished(() => void process.off('unhandledRejection', unhandled))

    for (const triple of triples) {
      const [ran, shouldRun]: number[][] = [[], []]
      const passes = expression(...triple.map((kind, index) => () => shouldRun.push(index) && kind.passes))
      const outcome = await outcomeOf(
        combine(...triple.map((kind, index) => () => ran.push(index) && kind.guard())),
      )

      expect({ ...outcome, ran }, triple.map(({ name }) => name).join()).toEqual({
        passes,
        waits: shouldRun.some((index) => triple[index].waits),
        ran: shouldRun,
      })
    }
    await new Promise(setImmediate)
    expect(unhandled).not.toHaveBeenCalled()
  },
)

test.each([allOf, anyOf])('%o refuses an empty list, and a list that was not spread', (combine) => {
  expect(() => combine()).toThrow('at least one guard')
  expect(() => combine([() => true])).toThrow('Spread a list')
})

test('when none passes, a fault is thrown rather than a denial', () => {
  const fault = new Error('The database is away')
  expect(() =>
    anyOf(
      () => false,
      () => fault,
    )(null, {}, {}, {}),
  ).toThrow(fault)
})

describe('with a permission in soft release', () => {
  function setUp() {
    const onDenied = vi.fn()
    const policy = definePolicy({
      permissions: { soft: { title: 'Soft', softReleaseUntil: '2999-01-01' } },
      roles: {},
    })
    const needs = createPermissionGuard({
      policy,
      production: true,
      onDenied,
      permissionsOf: () => ['view_users'],
    })
    return { needs, reported: () => onDenied.mock.calls.map(([{ permission }]) => permission) }
  }

  test('only someone who gets in because of it is reported', async () => {
    const { needs, reported } = setUp()
    expect((await outcomeOf(anyOf(needs('soft'), needs('view_users')))).passes).toBe(true)
    expect((await outcomeOf(allOf(needs('soft'), needs('view_orders')))).passes).toBe(false)
    expect(reported()).toEqual([])

    expect((await outcomeOf(anyOf(needs('soft'), needs('view_orders')))).passes).toBe(true)
    expect(reported()).toEqual(['soft'])
  })
})
