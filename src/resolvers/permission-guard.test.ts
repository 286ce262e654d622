import { createSchema } from 'graphql-yoga'
import { afterEach, expect, test, vi } from 'vitest'
import { run } from '../../test/executors.ts'
import { definePolicy } from '../policy/index.ts'
import { chain, createPermissionGuard } from './index.ts'

const policy = definePolicy({
  permissions: { close: { title: 'Close', softReleaseUntil: '2027-03-01' }, refund: { title: 'Refund' } },
  roles: {},
})
const RELEASE = Date.parse('2027-03-01T00:00Z')
const member = ['view_company_profile']

function desk(options) {
  const onDenied = vi.fn()
  const requirePermission = createPermissionGuard({
    permissionsOf: (context) => context.held,
    policy,
    onDenied,
    production: true,
    now: () => RELEASE - 1,
    ...options,
  })
  const Query = {
    close: chain([requirePermission('close'), () => true]),
    refund: chain([requirePermission('refund'), () => true]),
  }
  const schema = createSchema({
    typeDefs: 'type Query { close: Boolean, refund: Boolean }',
    resolvers: { Query },
  })
  async function verdict(field, held) {
    const { data, errors } = await run(schema, `{ ${field} }`, { held })
    return data[field] ?? errors[0].extensions ?? errors[0].message
  }
  return { verdict, onDenied, schema, Query }
}

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

test.each([
  ['a list', ['refund']],
  ['a set', new Set(['refund'])],
  ['a promise', Promise.resolve(['refund'])],
  ['a user', { status: 'ACTIVE', permissions: ['refund'] }],
])('a permission held in %s passes', async (_, held) => {
  expect(await desk().verdict('refund', held)).toBe(true)
})

test('the guard is synchronous when permissionsOf is', () => {
  expect(desk().Query.refund(null, {}, { held: ['refund'] })).toBe(true)
})

test('a missing permission is named, every time, and not reported', async () => {
  const { verdict, onDenied } = desk()
  for (const held of [member, member, member, 'refunds']) {
    expect(await verdict('refund', held)).toEqual({ code: 'FORBIDDEN', permission: 'refund' })
  }
  expect(onDenied).not.toHaveBeenCalled()
})

test('soft release lets an active user through and reports it, unless they hold the permission', async () => {
  const { verdict, onDenied } = desk()
  expect([await verdict('close', member), await verdict('close', ['close'])]).toEqual([true, true])
  expect(onDenied.mock.calls).toMatchObject([[{ permission: 'close', context: { held: member } }]])
})

test.each([
  ['nobody signed in', {}, null, 'UNAUTHENTICATED'],
  ['no answer', {}, undefined, 'UNAUTHENTICATED'],
  ['a deactivated user', {}, [], 'FORBIDDEN'],
  ['an invited user', {}, { status: 'INVITED', permissions: member }, 'FORBIDDEN'],
  ['anyone from its date', { now: () => RELEASE }, member, 'FORBIDDEN'],
  ['anyone outside production', { production: false }, member, 'FORBIDDEN'],
  ['anyone without a policy', { policy: undefined }, member, 'FORBIDDEN'],
])('soft release still denies %s', async (_, options, held, code) => {
  const { verdict, onDenied } = desk(options)
  expect(await verdict('close', held)).toMatchObject({ code })
  expect(onDenied).not.toHaveBeenCalled()
})

test('a failure of permissionsOf denies, in soft release too', async () => {
  const { verdict } = desk({ permissionsOf: () => Promise.reject(new Error('Down.')) })
  expect(await verdict('close')).toBe('Down.')
})

test('production follows NODE_ENV by default', async () => {
  const { verdict } = desk({ production: undefined })
  expect(await verdict('close', member)).toMatchObject({ code: 'FORBIDDEN' })
  vi.stubEnv('NODE_ENV', 'production')
  expect(await verdict('close', member)).toBe(true)
})

test('a report that fails is logged, and the user goes on', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { verdict } = desk({ onDenied: () => Promise.reject(new Error('Down.')) })
  expect(await verdict('close', member)).toBe(true)
  await vi.waitFor(() => expect(log).toHaveBeenCalledOnce())
})

test('fields share a question in flight, and a later one sees a revocation', async () => {
  const permissionsOf = vi.fn(async (context) => context.held)
  const { schema } = desk({ permissionsOf })
  const context = { held: ['refund', 'close'] }
  expect((await run(schema, '{ refund close }', context)).data).toEqual({ refund: true, close: true })
  expect(permissionsOf).toHaveBeenCalledOnce()
  context.held = member
  expect((await run(schema, '{ refund }', context)).data).toEqual({ refund: null })
})
