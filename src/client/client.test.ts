import { GraphQLError } from 'graphql'
import { createSchema, createYoga } from 'graphql-yoga'
import { expect, test, vi } from 'vitest'
import { listen as serve } from '../../test/serve.ts'
import { definePolicy } from '../policy/index.ts'
import { createPermissionGuard } from '../resolvers/index.ts'
import { createClient } from './index.ts'

const listen = async (handler) => (await serve(handler)).url

const kim = { id: '7', status: 'ACTIVE', permissions: ['read'] }
const refusal = (code) => new GraphQLError('No.', { extensions: { code } })

async function desk(token = 'good') {
  const reports = []
  const schema = createSchema({
    typeDefs: `enum PermissionType { read, close }
      type User { id: ID!, status: String!, permissions: [PermissionType!]! }
      input DenialInput { userId: ID, email: String, permission: PermissionType! }
      type Query { user(id: ID, email: String): User }
      type Mutation { reportDenial(input: DenialInput!): Boolean }`,
    resolvers: {
      Query: {
        user(_parent, { id, email }, { request }) {
          if (request.headers.get('authorization') !== 'Bearer good') return refusal('UNAUTHENTICATED')
          return id === '7' || email === 'kim@example.com' ? kim : refusal('NOT_FOUND')
        },
      },
      Mutation: { reportDenial: (_parent, { input }) => reports.push(input) > 0 },
    },
  })
  const origin = await listen(createYoga({ schema, graphqlEndpoint: '/desk/graphql', logging: false }))
  return { reports, client: createClient({ url: `${origin}/desk/`, token }) }
}

test('a user is found by id or e-mail, and an unknown one has nothing', async () => {
  const { client } = await desk()
  expect(await client.user({ id: '7' })).toEqual(kim)
  expect(await client.permissionsOf({ email: 'kim@example.com' })).toEqual(['read'])
  expect([await client.user({ id: '8' }), await client.permissionsOf({ id: '8' })]).toEqual([null, []])
})

test('it answers a permission guard, and takes its reports', async () => {
  const { client, reports } = await desk()
  const requirePermission = createPermissionGuard({
    policy: definePolicy({
      permissions: { close: { title: 'Close', softReleaseUntil: '2999-01-01' } },
      roles: {},
    }),
    production: true,
    permissionsOf: ({ me }) => me && client.user(me),
    onDenied: ({ context, permission }) => client.reportDenial(context.me, permission),
  })
  await requirePermission('close')(null, {}, { me: { id: '7' } })
  await vi.waitFor(() => expect(reports).toEqual([{ userId: '7', permission: 'close' }]))
  await expect(requirePermission('refund')(null, {}, { me: { id: '7' } })).rejects.toThrow(
    'permission refund',
  )
})

test('a refusal rejects with its cause', async () => {
  const { client } = await desk('revoked')
  await expect(client.user({ id: '7' })).rejects.toThrow('refused (UNAUTHENTICATED): No.')
  await expect(client.reportDenial({ id: '7' }, 'misspelt')).rejects.toThrow('misspelt')
})

test.each([
  ['never answers', () => {}, 'did not answer within 50 ms', 50],
  ['stalls in the body', (response) => response.write('{'), 'did not answer within 50 ms', 50],
  ['hangs up', (response) => response.destroy(), 'could not be reached'],
  ['is behind a failing proxy', (response) => response.writeHead(502).end('<html>'), 'HTTP 502'],
  ['redirects', (response) => response.writeHead(307, { location: '/elsewhere' }).end(), 'HTTP 307'],
  ['answers without data', (response) => response.end('{"data":{}}'), 'no GraphQL answer'],
  [
    'answers in another shape',
    (response) => response.end('{"data":{"user":{"permissions":"all"}}}'),
    'not a user',
  ],
])('it rejects when the server %s', async (_, respond, message, timeoutMs = 5000) => {
  const url = await listen((_request, response) => respond(response))
  await expect(createClient({ url, token: 'good', timeoutMs }).permissionsOf({ id: '7' })).rejects.toThrow(
    message,
  )
})

test('bad settings and references are refused before anything is sent', async () => {
  const handler = vi.fn()
  const good = { url: await listen(handler), token: 'good' }
  expect(() => createClient({ ...good, url: 'no address' })).toThrow('http or https')
  expect(() => createClient({ ...good, token: undefined })).toThrow('token is missing')
  expect(() => createClient({ ...good, token: 'good\n' })).toThrow('line break')
  expect(() => createClient({ ...good, timeoutMs: 0 })).toThrow('timeoutMs')
  await expect(createClient(good).user({})).rejects.toThrow('{ id } or { email }')
  expect(handler).not.toHaveBeenCalled()
})
