import express from 'express'
import { describe, expect, test, vi } from 'vitest'
import { createCompany } from '../../test/company.ts'
import { grantsOf } from '../../test/operations.ts'
import { listen, listenerOf } from '../../test/serve.ts'
import { defaultPolicy, definePolicy } from '../policy/index.ts'
import { chain, createPermissionGuard } from '../resolvers/index.ts'
import { createClient, createFetchGuard, createMiddleware, RoledeskError } from './index.ts'

const policy = definePolicy({
  ...defaultPolicy,
  permissions: { ...defaultPolicy.permissions, soft: { title: 'Soft', softReleaseUntil: '2999-01-01' } },
})

async function setUp() {
  const company = await createCompany({ policy })
  const ada = await company.addUser({ email: 'ada@example.com', roles: ['admin'] })
  const bo = await company.addUser({ email: 'bo@example.com' })
  await company.addUser({ email: 'gone@example.com', status: 'DEACTIVATED', roles: ['auditor'] })
  const calls = vi.fn(listenerOf(company))
  const { url, stop } = await listen(calls)
  return { ada, bo, calls, stop, client: createClient({ url, token: (await company.tokenFor(ada)).token }) }
}

const byEmail = (email) => email && { email }

const hosts = {
  async Express(options, ...needed: string[]) {
    const needs = createMiddleware({ ...options, userOf: (request) => byEmail(request.get('x-email')) })
    const { url } = await listen(express().get('/', needs(...needed), (_, response) => response.send('data')))
    return (headers) => fetch(url, { headers })
  },
  async 'a Fetch handler'(options, ...needed: string[]) {
    const needs = createFetchGuard({
      ...options,
      userOf: (request) => byEmail(request.headers.get('x-email')),
    })
    const handler = needs(...needed)(() => new Response('data'))
    return (headers) => handler(new Request('http://app.test', { headers }))
  },
}

describe.each(Object.entries(hosts))('in %s', (_, host) => {
  async function visit(get, name?: string) {
    const response = await get(name ? { 'x-email': `${name}@example.com` } : {})
    return [response.status, response.ok ? await response.text() : (await response.json()).code].join(' ')
  }

  test('only an active user who has every permission gets in', async () => {
    const get = await host({ client: (await setUp()).client }, 'view_company_profile', 'view_orders')
    expect(
      await Promise.all(['ada', 'bo', 'gone', 'stranger', undefined].map((name) => visit(get, name))),
    ).toEqual(['200 data', '403 FORBIDDEN', '403 FORBIDDEN', '403 FORBIDDEN', '401 UNAUTHENTICATED'])
  })

  test('nobody gets in while Roledesk is away, even under soft release', async () => {
    const { client, stop } = await setUp()
    const onError = vi.fn()
    const get = await host({ client, policy, production: true, onError }, 'soft')
    stop()

    expect(await visit(get, 'ada')).toBe('503 UNAVAILABLE')
    expect(onError.mock.calls[0][0]).toBeInstanceOf(RoledeskError)
  })

  test('soft release lets an active user through, and reports them to Roledesk', async () => {
    const { client, ada } = await setUp()
    const get = await host({ client, policy, production: true }, 'soft')

    expect([await visit(get, 'bo'), await visit(get, 'gone')]).toEqual(['200 data', '403 FORBIDDEN'])
    await expect
      .poll(() => ada.query('{ softReleases { userCount } }'), { timeout: 30_000 })
      .toEqual({ softReleases: [{ userCount: 1 }] })
  })
})

test('a GraphQL guard or chain that is used as middleware admits nobody, and names the right one', async () => {
  const guard = createPermissionGuard({ permissionsOf: () => ['view_orders'] })('view_orders')
  for (const misused of [guard, chain([guard, () => {}])]) {
    const app = express()
      .get('/', misused, (_, response) => response.send('data'))
      .use((error, _request, response, _next) => response.status(500).send(error.message))
    expect(await (await fetch((await listen(app)).url)).text()).toContain('Use createMiddleware')
  }
})

test('the checks of one tick are one call, in which a bad address fails alone', async () => {
  const { client, bo, calls } = await setUp()
  const check = (email: string) => client.can({ email }, 'view_orders')

  expect(
    await Promise.all([
      check('ada@example.com'),
      check('nobody@example.com'),
      client.can(bo, 'view_company_profile'),
    ]),
  ).toEqual([true, false, true])
  expect(calls).toHaveBeenCalledOnce()

  const [good, bad] = await Promise.all([check('ada@example.com'), check('a\u0000b').catch(() => false)])
  expect([good, bad]).toEqual([true, false])
})

test('it invites, grants and revokes, and a refusal has its code', async () => {
  const { client, ada, bo } = await setUp()

  const { userId, link } = await client.invite({ email: 'lee@example.com', name: 'Lee', roles: ['premium'] })
  expect([link, await grantsOf(ada, { id: userId })]).toEqual([
    expect.stringContaining('/link#'),
    ['premium'],
  ])

  const granted = await client.grant({ email: bo.email }, 'premium', { expiresAt: new Date('2099-01-01') })
  expect([granted.gained, await grantsOf(ada, bo)]).toEqual([
    ['view_premium_content'],
    ['premium@2099-01-01T00:00:00Z'],
  ])
  expect((await client.revoke(bo, ['premium'])).lost).toEqual(['view_premium_content'])

  await expect(client.revoke(ada, 'admin')).rejects.toMatchObject({ code: 'LAST_ADMIN' })
  await expect(client.grant(bo, 'premium', { expiresAt: new Date('soon') })).rejects.toThrow('must be a date')
})

test("an application's own user, whose id is somebody else's in Roledesk, gets in nowhere", async () => {
  const { client, ada, bo } = await setUp()
  const own = { id: ada.id, email: bo.email }
  const onError = vi.fn()
  const handler = createFetchGuard({ client, userOf: () => own, onError })('view_orders')(
    () => new Response('data'),
  )
  const guard = createPermissionGuard({ client, userOf: () => own })('view_orders')

  expect((await handler(null)).status).toBe(503)
  for (const call of [
    () => client.can(own, 'view_orders'),
    () => client.grant(own, 'premium'),
    () => guard(null, {}, {}, {}),
  ])
    await expect(call()).rejects.toThrow('not the same user')
})
