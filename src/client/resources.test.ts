import express from 'express'
import { createSchema, createYoga } from 'graphql-yoga'
import { expect, test, vi } from 'vitest'
import { listen, listenerOf } from '../../test/serve.ts'
import { companyWithTeams, NORTH, regionalPolicy as policy, SOUTH } from '../../test/teams.ts'
import { chain, createPermissionGuard } from '../resolvers/index.ts'
import { createClient, createFetchGuard, createMiddleware } from './index.ts'

const KIM = { email: 'kim@example.com' }

async function setUp() {
  const { company, ada, ...rest } = await companyWithTeams()
  const calls = vi.fn(listenerOf(company))
  const { url } = await listen(calls)
  return { ...rest, ada, calls, client: createClient({ url, token: (await company.tokenFor(ada)).token }) }
}

test('checks on thousands of resources, and for the whole company, go out as one call', async () => {
  const { client, calls } = await setUp()
  const places = [undefined, ...Array.from({ length: 2500 }, (_, id) => ({ type: 'region', id })), NORTH]
  const verdicts = await Promise.all(places.map((on) => client.can(KIM, 'approve_refund', on)))
  expect([verdicts.indexOf(true), calls.mock.calls.length]).toEqual([2501, 1])
})

test('a resource with no id, or of an unknown type, is an error for its own check alone', async () => {
  const { client } = await setUp()
  const answers = await Promise.allSettled(
    [{ type: 'region' }, { type: 'planet', id: 1 }, NORTH].map((on) => client.can(KIM, 'approve_refund', on)),
  )
  expect(answers.map(({ value, reason }) => value ?? reason.message)).toEqual([
    'Name the resource by { type, id }.',
    expect.stringContaining('planet'),
    true,
  ])
})

test('it registers a resource, grants and revokes on it, and lists where a permission holds', async () => {
  const { client } = await setUp()
  const east = { type: 'region', id: 7 }
  await client.saveResources([{ ...east, title: 'East' }])
  for (const on of [east, SOUTH]) await client.grant(KIM, 'lead', { on })
  await client.revoke(KIM, 'lead', { on: SOUTH })
  const { everywhere, ids } = await client.resourcesWith(KIM, 'approve_refund')
  expect([everywhere, ids.toSorted()]).toEqual([false, ['7', 'north']])
  expect(await client.resourcesWith({ email: 'nobody@example.com' }, 'approve_refund')).toEqual({
    everywhere: false,
    ids: [],
  })
  await expect(client.grant(KIM, 'lead', { on: null })).rejects.toThrow('Name the resource')
})

test('middleware, a Fetch guard and a resolver’s guard each check the resource of the request', async () => {
  const { client } = await setUp()
  const options = { policy, client, userOf: () => KIM }
  const region = (id) => (id === 'none' ? null : { type: 'region', id })
  const route = createMiddleware(options).on('approve_refund', (request) => region(request.params.id))
  const { url } = await listen(express().get('/:id', route, (_, response) => response.send('data')))
  const handler = createFetchGuard(options).on(['approve_refund'], async (_, { params }) =>
    region((await params).id),
  )(() => new Response('data'))
  const guard = createPermissionGuard(options).on('approve_refund', (_, { id }) => region(id))
  const yoga = createYoga({
    schema: createSchema({
      typeDefs: 'type Query { refund(id: ID!): String }',
      resolvers: { Query: { refund: chain([guard, () => 'data']) } },
    }),
  })

  const statuses = []
  for (const id of ['north', 'south', 'none']) {
    const { errors } = await (await yoga.fetch(`http://app.test/graphql?query={refund(id:"${id}")}`)).json()
    statuses.push([
      (await fetch(`${url}/${id}`)).status,
      (await handler(new Request(url), { params: Promise.resolve({ id }) })).status,
      errors?.[0].extensions.code,
    ])
  }
  expect(statuses).toEqual([
    [200, 200, undefined],
    [403, 403, 'FORBIDDEN'],
    [403, 403, 'FORBIDDEN'],
  ])
})

test('a guard that finds permissions itself must say how to find them on a resource', () => {
  const needs = createPermissionGuard({ permissionsOf: () => ['approve_refund'] })
  expect(() => needs.on('approve_refund', () => NORTH)).toThrow('needs permissionsOn')
})

test('an id that no resource can have, as a URL may hold, is answered like any unregistered one', async () => {
  const { client } = await setUp()
  const places = [{ type: 'region', id: 'north\0' }, { type: 'region', id: '\ud800' }, NORTH]
  const verdictsOf = (user) => Promise.all(places.map((on) => client.can(user, 'approve_refund', on)))
  expect(await verdictsOf(KIM)).toEqual([false, false, true])
  expect(await verdictsOf({ email: 'ada@example.com' })).toEqual([true, true, true])
})
