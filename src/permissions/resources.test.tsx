import { randomUUID } from 'node:crypto'
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { ApolloProvider } from '@apollo/client/react'
import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { createSchema, createYoga } from 'graphql-yoga'
import { useState } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { apply, companyWithTeams, NORTH, SOUTH } from '../../test/teams.ts'
import { PermissionsProvider } from '../react/index.ts'
import { Table } from '../table/index.ts'
import { Can, followAccess, PermissionsQuery } from './index.ts'

function openPage(send, children) {
  const checks = []
  const fetch = (path, { signal: _, ...init }) => {
    if (JSON.parse(init.body).variables) checks.push(init.body)
    return send(path, init)
  }
  const client = new ApolloClient({
    cache: new InMemoryCache(),
    link: new HttpLink({ uri: '/graphql', fetch }),
  })
  render(<ApolloProvider client={client}>{children}</ApolloProvider>)
  const listeners = { onChange: vi.fn(), onError: vi.fn() }
  return {
    checks,
    ...listeners,
    follow: () => onTestFinished(followAccess(client, { fetch, channel: randomUUID(), ...listeners })),
  }
}

const verdictOn = (on) => (
  <Can needs="approve_refund" on={on} fallback={<p>No {on.id}</p>}>
    <p>Yes {on.id}</p>
  </Can>
)

test('200 rows that each check their own resource cost one request', async () => {
  const { kim } = await companyWithTeams()
  const rows = [NORTH, ...Array.from({ length: 199 }, (_, id) => ({ type: 'region', id }))]
  const { checks } = openPage(
    kim.fetch,
    <>
      <Can needs="view_orders" />
      <Table data={rows} columns={[{ key: 'verdict', format: verdictOn }]} />
    </>,
  )
  await screen.findByText('Yes north')
  expect([screen.getAllByText(/^No/).length, checks.length]).toEqual([199, 1])
})

test('an open page follows when only a resource’s verdict has changed', async () => {
  const { ada, kim, support } = await companyWithTeams()
  const page = openPage(
    kim.fetch,
    <>
      {verdictOn(NORTH)}
      {verdictOn(SOUTH)}
    </>,
  )
  page.follow()
  await screen.findByText('Yes north')
  await apply(ada, {
    roles: {
      userIds: [],
      teamIds: [support],
      revokeOn: [{ roleId: 'lead', on: NORTH }],
      grant: [{ roleId: 'lead', on: SOUTH }],
    },
  })
  await screen.findByText('Yes south')
  expect(screen.getByText('No north')).toBeVisible()
  await waitFor(() => expect(page.onChange).toHaveBeenCalled())
})

test('a check on a resource follows the loss of a role for the whole company', async () => {
  const { ada, lee } = await companyWithTeams()
  const page = openPage(lee.fetch, verdictOn(SOUTH))
  page.follow()
  await screen.findByText('No south')
  await apply(ada, { roles: { userIds: [lee.id], grant: [{ roleId: 'lead' }] } })
  await screen.findByText('Yes south')
  await apply(ada, { roles: { userIds: [lee.id], revoke: ['lead'] } })
  expect(await screen.findByText('No south')).toBeVisible()
})

test('a verdict given between two changes that cancel out does not outlast them', async () => {
  let announce = () => {}
  const { company, ada, lee } = await companyWithTeams()
  company.services.notices.subscribe = (listener) => {
    announce = listener
    return () => {}
  }
  function Later() {
    const [isOpen, open] = useState(false)
    return (
      <button type="button" onClick={() => open(true)}>
        {isOpen && verdictOn(SOUTH)}
      </button>
    )
  }
  const page = openPage(
    lee.fetch,
    <>
      {verdictOn(NORTH)}
      <Later />
    </>,
  )
  await screen.findByText('No north')
  page.follow()
  // The stream's first event has the page ask again.
  await waitFor(() => expect(page.checks).toHaveLength(2))

  await apply(ada, { roles: { userIds: [lee.id], grant: [{ roleId: 'lead' }] } })
  fireEvent.click(screen.getByRole('button'))
  await screen.findByText('Yes south')
  await apply(ada, { roles: { userIds: [lee.id], revoke: ['lead'] } })
  announce()
  expect(await screen.findByText('No south')).toBeVisible()
})

test('an unknown type fails its own check, and no other', async () => {
  const { kim } = await companyWithTeams()
  openPage(
    kim.fetch,
    <>
      {verdictOn(NORTH)}
      <PermissionsQuery permissionsToCheck={['approve_refund']} on={{ type: 'planet', id: 1 }}>
        {({ error }) => <p>{error?.message}</p>}
      </PermissionsQuery>
    </>,
  )
  expect([await screen.findByText('Yes north'), await screen.findByText(/planet/)]).toHaveLength(2)
})

test('an application whose own schema has no digest is still followed, with no error', async () => {
  const schema = createSchema({
    typeDefs:
      'type Access { userId: ID, permissions: [String!]! } type Query { a: ID } type Subscription { accessChanged: Access! }',
    resolvers: {
      Subscription: {
        accessChanged: {
          async *subscribe() {
            for (const permissions of [[], ['a']]) yield { accessChanged: { userId: 1, permissions } }
          },
        },
      },
    },
  })
  const yoga = createYoga({ schema, fetchAPI: { Response, Request, ReadableStream } })
  const page = openPage((path, init) => yoga.fetch(`http://app.test${path}`, init), null)
  page.follow()
  await waitFor(() =>
    expect(page.onChange).toHaveBeenCalledWith({ userId: '1', permissions: ['a'], userChanged: false }),
  )
  expect(page.onError).not.toHaveBeenCalled()
})

test('a fixed list can hold a permission on one resource', () => {
  render(
    <PermissionsProvider permissions={[{ permission: 'approve_refund', on: NORTH }]}>
      {verdictOn(NORTH)}
      {verdictOn(SOUTH)}
      <Can needs="approve_refund" fallback={<p>No company</p>} />
    </PermissionsProvider>,
  )
  expect(screen.getAllByText(/./).map((line) => line.textContent)).toEqual([
    'Yes north',
    'No south',
    'No company',
  ])
})
