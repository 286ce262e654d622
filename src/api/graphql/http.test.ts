import { auditServer } from 'graphql-http'
import { describe, expect, test } from 'vitest'
import { type Client, TEST_URL } from '../../../test/client.ts'
import { createCompany } from '../../../test/company.ts'

test('the API passes all 61 checks of the GraphQL over HTTP audit', async () => {
  const { api } = await createCompany()
  const results = await auditServer({
    url: `${TEST_URL}/graphql`,
    fetchFn: (url: string, init?: RequestInit) => api.fetch(new Request(url, init)),
  })
  expect(results).toHaveLength(61)
  expect(
    results.flatMap((result) => (result.status === 'ok' ? [] : `${result.name}: ${result.reason}`)),
  ).toEqual([])
})

test.each([
  ['query ($skip: Boolean!) { me { id @skip(if: $skip) } }', { skip: 'yes' }],
  ['query ($id: ID!) { user(id: $id) { id } }', {}],
])('a bad variable of %s is bad input', async (query, variables) => {
  const user = await (await createCompany()).addUser()
  expect(await user.refusal(query, variables)).toMatchObject({ code: 'BAD_USER_INPUT' })
})

function post(client: Client, headers: Record<string, string>, query = '{ me { id } }') {
  return client.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query }),
  })
}

describe('the session cookie', () => {
  test('works for the console, however it is reached, and for programs', async () => {
    const user = await (await createCompany()).addUser()
    for (const headers of <Record<string, string>[]>[
      {},
      { origin: TEST_URL },
      { origin: 'http://10.0.0.5:4000', host: '10.0.0.5:4000' },
      { origin: 'http://localhost:4000', 'sec-fetch-site': 'same-origin' },
      { 'sec-fetch-site': 'none' },
    ]) {
      expect(await (await post(user, headers)).json()).toEqual({ data: { me: { id: user.id } } })
    }
  })

  test('cannot be used by another site, to read or to change', async () => {
    const user = await (await createCompany()).addUser()
    for (const headers of <Record<string, string>[]>[
      { origin: 'http://other.test' },
      { origin: 'http://roledesk.test:81', host: 'roledesk.test' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' },
      { origin: 'http://blog.roledesk.test', 'sec-fetch-site': 'same-site' },
      { origin: 'http://other.test', authorization: 'Basic YTpi' },
    ]) {
      const response = await post(user, headers, 'mutation { signOut }')
      expect(response.status).toBe(403)
      expect(response.headers.has('access-control-allow-origin')).toBe(false)
      expect((await user.fetch('/graphql?query={me{id}}', { headers })).status).toBe(403)
    }
    expect(await user.query('{ me { id } }')).toEqual({ me: { id: user.id } })
  })

  test('cannot be used by a form, even from a browser that does not say where it is', async () => {
    const user = await (await createCompany()).addUser()
    const query = 'mutation { signOut }'
    const parts = new FormData()
    parts.set('operations', JSON.stringify({ query }))
    for (const body of [new URLSearchParams({ query }), parts, JSON.stringify({ query })]) {
      expect((await user.fetch('/graphql', { method: 'POST', body })).status).toBe(415)
    }
    expect((await user.fetch(`/graphql?query=${query}`)).status).toBe(405)
    expect(await user.query('{ me { id } }')).toEqual({ me: { id: user.id } })
  })

  test('is ignored when another site links to a route, which still answers', async () => {
    const company = await createCompany()
    const user = await company.addUser()
    const askedBy = async (site: string) => {
      const visit = { trace: {} }
      const headers = { cookie: `roledesk_session=${user.session}`, 'sec-fetch-site': site }
      expect((await company.api.fetch(new Request(`${TEST_URL}/healthz`, { headers }), visit)).status).toBe(
        200,
      )
      return visit.trace
    }
    expect(await askedBy('same-origin')).toEqual({ userId: Number(user.id) })
    expect(await askedBy('cross-site')).toEqual({})
  })
})

test('an API token works from anywhere', async () => {
  const company = await createCompany()
  const user = await company.addUser()
  const response = await post(await company.tokenFor(user), {
    origin: 'http://other.test',
    'sec-fetch-site': 'cross-site',
  })
  expect(await response.json()).toEqual({ data: { me: { id: user.id } } })
})

test('a browser that opens /graphql is sent to GraphiQL', async () => {
  const response = await (await createCompany())
    .visitor()
    .fetch('/graphql', { headers: { accept: 'text/html,*/*' } })
  expect([response.status, response.headers.get('location')]).toEqual([302, 'http://roledesk.test/graphiql'])
})
