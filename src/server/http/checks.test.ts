import { pino } from 'pino'
import { expect, onTestFinished, test } from 'vitest'
import { question } from '../../../test/authzen.ts'
import { createCompany } from '../../../test/company.ts'
import { listen } from '../../../test/serve.ts'
import { type Api, createApi, LIMITS } from '../../api/index.ts'
import { useCompiledQueries } from '../compiled-queries.ts'
import { requestHandler } from './handler.ts'
import { createMetrics } from './metrics.ts'

const CHECK = 'query ($email: String) { user(email: $email) { id status permissions } }'

async function site(settings: { rateLimit?: number; publicUrl?: string } = {}) {
  const company = await createCompany()
  const admin = await company.addUser({ name: 'Ada Quist', email: 'ada@example.com', roles: ['admin'] })
  const { token } = await company.tokenFor(admin)
  const seen = { byYoga: 0 }
  const api: Api = createApi(company.services, [
    { onRequestParse: () => void seen.byYoga++ },
    useCompiledQueries(0, (text, query) => api.keepQuery(text, query)),
  ])
  const metrics = createMetrics(company.services, api)
  const log = pino({ level: 'silent' })
  const { url } = await listen(
    requestHandler({
      api,
      files: (_, response) => response.end('console'),
      publicUrl: 'http://localhost',
      log,
      observe: metrics.observe,
      ...settings,
    }),
  )
  function post(path: string, body: unknown, more: object = {}) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...more }
    return fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })
  }
  const check = (path = '/access/v1/evaluation', more?: object) =>
    post(path, question(admin.email, 'view_users'), more)
  return { company, admin, url, post, check, seen, metrics }
}

test('a kept query is answered without Yoga, and to the byte as Yoga would have', async () => {
  const { company, post, seen } = await site()
  const plain = { authorization: `Bearer ${(await company.tokenFor(await company.addUser())).token}` }
  const paged =
    'query ($first: Int) { users(first: $first) { edges { node { orders(first: $first) { edges { node { customer { orders(first: $first) { edges { node { id } } } } } } } } } } }'
  await post('/graphql', { query: CHECK })
  await post('/graphql', { query: paged, variables: { first: 1 } })

  const cases: [body: object, headers: object, isKept: boolean][] = [
    [{ query: CHECK, variables: { email: 'ada@example.com' } }, {}, true],
    [{ query: CHECK, variables: { email: 'nobody@example.com' } }, { accept: 'application/json' }, true],
    [{ query: CHECK, variables: { email: 'ada@example.com' } }, plain, true],
    [{ query: CHECK, variables: { email: 'ada@example.com' } }, { authorization: 'Bearer wrong' }, true],
    [{ query: CHECK }, {}, true],
    [{ query: paged, variables: { first: 2 } }, {}, true],
    [{ query: paged, variables: { first: 200 } }, {}, false],
    [{ query: CHECK, variables: { email: 7 } }, {}, false],
    [{ query: CHECK, variables: { email: 'a\0' } }, {}, false],
    [{ query: CHECK, variables: [] }, {}, false],
    [{ query: CHECK, operationName: 'Other' }, {}, false],
    [{ query: 'mutation { signOut }' }, { authorization: 'Bearer wrong' }, false],
    [[{ query: CHECK }], {}, false],
  ]
  for (const [body, headers, isKept] of cases) {
    async function answerAt(path: string) {
      const response = await post(path, body, headers)
      const { date, 'x-request-id': id, ...others } = Object.fromEntries(response.headers)
      return [response.status, others, Boolean(id), await response.text()]
    }
    // A query string keeps a request from the shorter way.
    const expected = await answerAt('/graphql?long')
    seen.byYoga = 0
    expect(await answerAt('/graphql'), JSON.stringify(body)).toEqual(expected)
    expect(seen.byYoga, JSON.stringify(body)).toBe(isKept ? 0 : 1)
  }
})

test('by default only requests without a working token count towards the rate, and under --rate-limit all do', async () => {
  const usual = LIMITS.requestsPerMinute
  Object.assign(LIMITS, { requestsPerMinute: 3 })
  onTestFinished(() => void Object.assign(LIMITS, { requestsPerMinute: usual }))
  async function statuses(send: () => Promise<Response>) {
    const all: number[] = []
    while (all.length < 5) all.push((await send()).status)
    return all
  }
  const { check, post } = await site()
  expect(await statuses(() => check())).toEqual([200, 200, 200, 200, 200])
  expect(await statuses(() => post('/graphql', { query: CHECK }))).toEqual([200, 200, 200, 200, 200])
  expect(await statuses(() => check(undefined, { authorization: 'Bearer wrong' }))).toEqual([
    401, 401, 401, 429, 429,
  ])

  const limited = await site({ rateLimit: 2 })
  expect(await statuses(() => limited.check())).toEqual([200, 200, 429, 429, 429])
  const refused = await limited.check(undefined, { 'x-request-id': 'r-1' })
  expect([refused.headers.get('x-request-id'), (await refused.json()).error.status]).toEqual(['r-1', 429])
})

test('under the base path /access, checks arrive whether or not the proxy takes it off', async () => {
  const { check, url } = await site({ publicUrl: 'http://localhost/access' })
  for (const path of ['/access/v1/evaluation', '/access/access/v1/evaluation'])
    expect(await (await check(path)).json()).toEqual({ decision: true })
  expect(await (await fetch(`${url}/access/users`)).text()).toBe('console')
})

test('a body that is too large is refused, whether or not it states its length', async () => {
  const { company, admin, post, url } = await site()
  const large = { more: 'x'.repeat(LIMITS.bodyBytes) }
  expect((await post('/access/v1/evaluation', large)).status).toBe(413)
  const headers = {
    authorization: `Bearer ${(await company.tokenFor(admin)).token}`,
    'content-type': 'application/json',
  }
  const streamed = {
    method: 'POST',
    headers,
    body: new Blob([JSON.stringify(large)]).stream(),
    duplex: 'half',
  }
  expect((await fetch(`${url}/access/v1/evaluation`, streamed)).status).toBe(413)
})

test('the metrics count checks, changes and streams, tell of the database, and name nobody', async () => {
  const { company, admin, post, check, metrics } = await site()
  const { url } = await listen(metrics.serve)
  const scrape = async () => (await fetch(`${url}/metrics`)).text()
  const changesIn = (text: string) => Number(text.match(/^roledesk_changes_total (\d+)/m)?.[1])
  const before = changesIn(await scrape())

  await company.change(() => Promise.resolve())
  await check()
  await post('/access/v1/evaluations', {
    evaluations: ['fly', 'view_users'].map((name) => question(admin.email, name)),
  })
  await post('/graphql', { query: CHECK, variables: { email: admin.email } })
  await check('/access/v1/ada@example.com')
  const stream = await post(
    '/graphql',
    { query: 'subscription { accessChanged { userId } }' },
    { accept: 'text/event-stream' },
  )
  await expect.poll(scrape).toContain('roledesk_streams 1')

  const text = await scrape()
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'roledesk_checks_total{api="authzen",decision="allowed"} 2',
      'roledesk_checks_total{api="authzen",decision="denied"} 1',
      'roledesk_checks_total{api="graphql",decision="listed"} 1',
      'roledesk_check_duration_seconds_count{api="authzen"} 2',
      'roledesk_requests_total{api="authzen",status="404"} 1',
      'roledesk_database_up 1',
      'roledesk_database_writable 1',
    ]),
  )
  expect(changesIn(text)).toBe(before + 1)
  expect(text).not.toMatch(/ada@|Quist|view_users/)
  await stream.body?.cancel()
  await expect.poll(scrape).toContain('roledesk_streams 0')
  await company.services.db.schema.alterTable('company').renameTo('elsewhere').execute()
  expect(await scrape()).toContain('roledesk_database_up 0')
  const fresh = await listen(createMetrics(company.services, company.api).serve)
  expect(changesIn(await (await fetch(`${fresh.url}/metrics`)).text())).toBeNaN()
})
