import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buildSchema, graphql } from 'graphql'
import { expect, onTestFinished, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import { definePolicy } from '../../../policy/index.ts'
import { chain, createClient, createPermissionGuard } from '../../../resolvers/index.ts'
import { DAY, HOUR } from '../../values/time.ts'

const policy = definePolicy({
  permissions: {
    approve_refund: { title: 'Approve refunds' },
    close_ticket: { title: 'Close tickets', softReleaseUntil: '2027-03-01' },
    merge_tickets: { title: 'Merge tickets', softReleaseUntil: '2027-02-28' },
  },
  roles: {
    support: { title: 'Support', permissions: ['close_ticket'] },
    log_reader: { title: 'Log reader', permissions: ['view_audit_log'] },
  },
})
const REPORT = 'mutation ($input: DenialInput!) { reportDenial(input: $input) }'

async function setUp() {
  const company = await createCompany({ policy, now: '2027-02-26T12:00:00Z' })
  const ada = await company.addUser({ roles: ['admin'] })
  const app = await company.tokenFor(ada, { scope: ['view_users'] })
  const report = async ({ id }: { id: string }, permission = 'close_ticket') =>
    (await app.query(REPORT, { input: { userId: id, permission } })).reportDenial
  return { company, ada, app, report, kim: await company.addUser({ name: 'Kim' }) }
}

async function closing(reader: Client, fields: string) {
  return (await reader.query(`{ softReleases(permission: close_ticket) { ${fields} } }`)).softReleases[0]
}

test('an application’s guard lets a user through and reports them, until the date', async () => {
  const { company, ada, app, kim } = await setUp()
  const server = createServer(company.api.listener).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const roledesk = createClient({ url, token: app.token })
  const reports: Promise<void>[] = []
  const requirePermission = createPermissionGuard({
    policy,
    production: true,
    now: company.services.now,
    permissionsOf: (user: { email: string }) => roledesk.user(user),
    onDenied: ({ context, permission }) => reports.push(roledesk.reportDenial(context, permission)),
  })
  const schema = buildSchema('type Query { close: String }')
  Object.assign(schema.getQueryType()?.getFields().close ?? {}, {
    resolve: chain([requirePermission('close_ticket'), () => 'closed']),
  })
  async function close({ email }: { email: string }) {
    const { data, errors } = await graphql({ schema, source: '{ close }', contextValue: { email } })
    await Promise.all(reports)
    return data?.close ?? errors?.[0]?.extensions.code
  }

  expect([await close(kim), await close(ada)]).toEqual(['closed', 'closed'])
  company.advance(HOUR)
  await roledesk.reportDenial({ id: kim.id }, 'close_ticket')
  expect(
    await closing(ada, 'daysLeft lockOuts { edges { node { user { name } denialCount firstAt lastAt } } }'),
  ).toEqual({
    daysLeft: 3,
    lockOuts: {
      edges: [
        {
          node: {
            user: { name: 'Kim' },
            denialCount: 2,
            firstAt: '2027-02-26T12:00:00.000Z',
            lastAt: '2027-02-26T13:00:00.000Z',
          },
        },
      ],
    },
  })

  company.advance(2 * DAY + 11 * HOUR)
  expect(await close(kim)).toBe('FORBIDDEN')
  await roledesk.reportDenial({ id: kim.id }, 'close_ticket')
  expect(await closing(ada, 'daysLeft denialCount')).toEqual({ daysLeft: 0, denialCount: 2 })
})

test('the report has those who would be locked out today, the most often reported first', async () => {
  const { company, ada, report, kim } = await setUp()
  const [lee, max, noa] = [await company.addUser(), await company.addUser(), await company.addUser()]
  for (const user of [kim, kim, kim, lee, max, noa, noa]) await report(user)
  await report(lee, 'merge_tickets')
  expect(
    (await ada.query('{ softReleases { permission enforcedOn userCount denialCount } }')).softReleases,
  ).toEqual([
    { permission: 'merge_tickets', enforcedOn: '2027-02-28', userCount: 1, denialCount: 1 },
    { permission: 'close_ticket', enforcedOn: '2027-03-01', userCount: 4, denialCount: 7 },
  ])
  const within = {
    ...ada,
    query: async (query: string, variables?: Record<string, unknown>) =>
      (await ada.query(`${query.replace('{', '{ softReleases(permission: close_ticket) {')} }`, variables))
        .softReleases[0],
  }
  const lockedOut = async () =>
    (await readAllPages(within, 'lockOuts', '', 'user { id }', 3)).map(({ user }) => user.id)
  expect(await lockedOut()).toEqual([kim.id, noa.id, max.id, lee.id])

  await ada.query(CHANGE_ROLES, roleChange(kim, '+support@2027-02-27T12:00:00Z'))
  await ada.query(SET_ACTIVE, { id: max.id, active: false })
  expect(await lockedOut()).toEqual([noa.id, lee.id])
  expect([await report(kim), await report(max), await report(lee)]).toEqual([false, false, true])
  company.advance(DAY)
  expect(await lockedOut()).toEqual([kim.id, noa.id, lee.id])
})

test('many reports at once are all counted in one row, and announce no change', async () => {
  const { company, ada, report, kim } = await setUp()
  const { db } = company.services
  const before = await db.selectFrom('company').select('revision').execute()
  await Promise.all(Array.from({ length: 40 }, () => report(kim)))
  expect(await closing(ada, 'denialCount')).toEqual({ denialCount: 40 })
  expect(await db.selectFrom('denials').selectAll().execute()).toHaveLength(1)
  expect(await db.selectFrom('company').select('revision').execute()).toEqual(before)
})

test('a report that cannot be right is refused, with the cause', async () => {
  const { app, kim } = await setUp()
  const refusalOf = (input: object) =>
    app.refusal(REPORT, { input: { permission: 'close_ticket', ...input } })
  expect((await refusalOf({ userId: kim.id, permission: 'view_orders' })).message).toContain(
    'always enforced',
  )
  expect((await refusalOf({ userId: kim.id, permission: 'approve_refund' })).message).toContain(
    'softReleaseUntil',
  )
  expect(await refusalOf({})).toMatchObject({ field: 'userId' })
  expect(await refusalOf({ userId: kim.id, email: kim.email })).toMatchObject({ field: 'userId' })
  expect(await refusalOf({ email: 'nobody@example.com' })).toMatchObject({ code: 'NOT_FOUND' })
  expect(await kim.refusal(REPORT, { input: { userId: kim.id, permission: 'close_ticket' } })).toMatchObject({
    code: 'FORBIDDEN',
  })
})

test('without view_users the report has figures and no people', async () => {
  const { company, report, kim } = await setUp()
  await report(kim)
  const reader = await company.addUser({ roles: ['log_reader'] })
  expect(await closing(reader, 'userCount')).toEqual({ userCount: 1 })
  expect(
    await reader.refusal('{ softReleases(permission: close_ticket) { lockOuts { totalCount } } }'),
  ).toMatchObject({
    permission: 'view_users',
  })
})
