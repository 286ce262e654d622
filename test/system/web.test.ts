import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { request } from 'node:http'
import { getPriority } from 'node:os'
import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { ask, roledesk, type Server, startServer } from '../built.ts'
import { ADMIN, emptyDatabase, seed, serve } from './company.ts'

const TYPENAME = '/graphql?query={__typename}'

async function logOf(server: Server) {
  await server.stop()
  return server.output.stderr
    .trim()
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line))
}

test('under a sub-path it answers with or without the prefix, and every page has the same base and policy', async () => {
  const { url } = await serve(await emptyDatabase('sqlite'), '--url', 'https://example.test/access/')
  for (const path of [
    '/access',
    '/access?x',
    '/access/users/7',
    '/users/7',
    '/access/index.html',
    '/index.html',
  ]) {
    const response = await fetch(url + path)
    expect(await response.text(), path).toContain('<base href="/access/">')
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-security-policy': expect.stringMatching(
        /^default-src 'none'; script-src 'self'; style-src 'self';.*frame-ancestors 'none'$/,
      ),
      'x-content-type-options': 'nosniff',
      'strict-transport-security': 'max-age=31536000',
    })
  }
  for (const prefix of ['', '/access']) {
    expect(await (await fetch(url + prefix + TYPENAME)).json()).toEqual({ data: { __typename: 'Query' } })
    expect((await fetch(`${url + prefix}/assets/gone.js`)).status).toBe(404)
  }
})

test('links come from the public URL, whatever the request says its host is', async () => {
  const db = await emptyDatabase('sqlite')
  const token = await seed(db, 1)
  const { url } = await serve(db, '--url', 'https://example.test/access', '--trust-proxy', 'loopback')
  const invite = async (host: string) => {
    const headers = {
      host,
      'x-forwarded-host': host,
      'content-type': 'application/json',
      authorization: `Bearer ${token}`,
    }
    const query = 'mutation { inviteUser(input: { email: "kim@example.com", name: "Kim" }) { link } }'
    const [response] = await once(
      request(`${url}/graphql`, { method: 'POST', headers }).end(JSON.stringify({ query })),
      'response',
    )
    return text(response)
  }
  expect(await invite('other.test/healthz?')).toContain('not a host name')
  expect(await invite('other.test')).toContain('"link":"https://example.test/access/link#')
})

test('the rate is counted by address, which X-Forwarded-For gives only from a trusted proxy', async () => {
  const db = await emptyDatabase('sqlite')
  const statuses = async (url: string, addresses: string[]) => {
    const seen = []
    for (const address of addresses)
      seen.push((await fetch(url + TYPENAME, { headers: { 'x-forwarded-for': address } })).status)
    return seen
  }
  const direct = await serve(db, '--rate-limit', '2')
  expect(await statuses(direct.url, ['192.0.2.1', '192.0.2.2', '192.0.2.3'])).toEqual([200, 200, 429])
  const refused = await fetch(direct.url + TYPENAME)
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0)
  expect(await refused.json()).toMatchObject({ errors: [{ extensions: { code: 'RATE_LIMITED' } }] })
  expect((await fetch(`${direct.url}/healthz`)).status).toBe(200)

  const proxied = await serve(db, '--rate-limit', '2', '--trust-proxy', 'loopback')
  // Only the last address is the proxy's own word.
  const addresses = ['192.0.2.1', '192.0.2.1', '192.0.2.9, 192.0.2.1', '192.0.2.2']
  expect(await statuses(proxied.url, addresses)).toEqual([200, 200, 429, 200])
})

test('a body past the limit is refused, with or without a stated length', async () => {
  const { url } = await serve(await emptyDatabase('sqlite'))
  const body = JSON.stringify({ query: '{ __typename }', variables: { padding: 'x'.repeat(5_000_000) } })
  for (const init of [{ body }, { body: new Blob([body]).stream(), duplex: 'half' }]) {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      ...init,
    })
    expect(response.status).toBe(413)
    expect(await response.json()).toMatchObject({ errors: [{ extensions: { code: 'LIMIT_EXCEEDED' } }] })
  }
})

test('the log names each request by the id in its response, and holds no secret', async () => {
  const db = await emptyDatabase('sqlite')
  const token = await seed(db, 5)
  const link = new URL(await roledesk('link', ADMIN, '--db', db)).hash.slice(1)
  const server = await serve(db, '--log-level', 'debug')
  const response = await fetch(
    `${server.url}/graphql?operationName=Peek&query=query Peek{link(token:"${link}"){name}}`,
    {
      headers: { authorization: `Bearer ${token}` },
    },
  )
  for (const path of [`/link%23${link}`, `/link?${link}`, `/sso/callback?code=${link}`])
    await fetch(server.url + path, { redirect: 'manual' })
  await ask(
    server.url,
    token,
    'mutation { signIn(email: "kim@example.com", password: "correct horse") { id } }',
  )

  const log = await logOf(server)
  expect(log.filter(({ msg }) => msg === 'request')).toHaveLength(5)
  expect(log).toContainEqual(
    expect.objectContaining({
      requestId: response.headers.get('x-request-id'),
      path: '/graphql',
      operation: 'Peek',
      status: 200,
      userId: 1,
      address: '127.0.0.1',
    }),
  )
  for (const secret of [token, link, 'correct horse']) expect(server.output.stderr).not.toContain(secret)
})

test('a level of warn leaves out the requests that went well', async () => {
  const server = await serve(await emptyDatabase('sqlite'), '--log-level', 'warn')
  await fetch(server.url + TYPENAME)
  await fetch(`${server.url}/graphql`, { method: 'PUT' })
  expect(await logOf(server)).toMatchObject([{ level: 'warn', status: 405 }])
})

test.each([
  ['ROLEDESK_TRUST_PROXY', '1'],
  ['ROLEDESK_TRUST_PROXY', 'yes'],
  ['ROLEDESK_RATE_LIMIT', '-1'],
  ['ROLEDESK_LOG_LEVEL', 'loud'],
  ['ROLEDESK_URL', 'example.test'],
])('%s=%s is refused at start, by name', async (name, value) => {
  await expect(startServer(['--db', ':memory:'], { [name]: value })).rejects.toThrow(
    new RegExp(`exited with 2: .*${name}`),
  )
})

test.runIf(process.platform === 'linux')(
  'the thread that answers requests goes before all others',
  async () => {
    const { pid } = await serve(await emptyDatabase('postgres'))
    const others = readdirSync(`/proc/${pid}/task`)
      .map(Number)
      .filter((thread) => thread !== pid)
    expect(getPriority(pid)).toBe(getPriority())
    expect([...new Set(others.map((thread) => getPriority(thread)))]).toEqual([10])
  },
)
