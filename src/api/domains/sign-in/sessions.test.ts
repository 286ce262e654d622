import { expect, test } from 'vitest'
import { createClient } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import {
  commandLineLink,
  SET_PASSWORD,
  SIGN_IN,
  USE_LINK,
  visitorAt,
  whoIs,
} from '../../../../test/sign-in.ts'
import { DAY } from '../../values/time.ts'
import { sessionCookie } from './session-cookie.ts'

const LIST = 'query ($userId: ID) { signIns(userId: $userId) { id current device address method } }'
const END = 'mutation ($id: ID!, $userId: ID) { endSignIn(id: $id, userId: $userId) }'
const END_OTHERS = 'mutation ($userId: ID) { endOtherSignIns(userId: $userId) }'
const EDGE =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36 Edg/140.0.0.0'

test.each([
  ['http://roledesk.test', ['HttpOnly', 'Max-Age=1209600', 'Path=/', 'SameSite=Lax']],
  ['https://example.com/access', ['HttpOnly', 'Max-Age=1209600', 'Path=/access', 'SameSite=Lax', 'Secure']],
])('at %s the cookie is %j', async (url, expected) => {
  const company = await createCompany({ services: { sessionJar: sessionCookie(url) } })
  const response = await company.visitor().fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      query: USE_LINK,
      variables: await commandLineLink(company, await company.addUser()),
    }),
  })
  const [cookie, ...attributes] = response.headers.getSetCookie()[0]?.split('; ') ?? []
  expect(cookie).toMatch(/^roledesk_session=[0-9a-f]{64}$/)
  expect(attributes.sort()).toEqual(expected)
})

test('a sign-in ends after 14 days, however much it is used, and leaves the list', async () => {
  const company = await createCompany({ now: '2026-01-01T00:00:00Z' })
  const kim = await company.addUser()
  company.advance(14 * DAY - 1)
  const later = await company.signIn(kim)
  expect(await whoIs(kim)).toBe(kim.id)
  company.advance(1)
  expect(await whoIs(kim)).toBeNull()
  expect((await later.query(LIST)).signIns).toHaveLength(1)
})

test('signing out ends the session on the server, so a copy of the cookie is worthless', async () => {
  const company = await createCompany()
  const kim = await company.addUser()
  await kim.query('mutation { signOut }')
  expect(await whoIs(createClient(company.api, { session: kim.session }))).toBeNull()
})

test('a session is no token, a token is no session, and a bad token does not fall back on the cookie', async () => {
  const company = await createCompany()
  const kim = await company.addUser()
  const { token } = await company.tokenFor(kim)
  for (const secrets of [
    { token: kim.session },
    { session: token },
    { token: 'wrong', session: kim.session },
  ]) {
    expect(await whoIs(createClient(company.api, secrets))).toBeNull()
  }
})

test('users see where they are signed in, and end one sign-in or all the others', async () => {
  const company = await createCompany()
  const kim = await company.addUser()
  await kim.query(SET_PASSWORD)
  const program = await company.tokenFor(kim)
  const laptop = visitorAt(company, '::ffff:192.0.2.7', EDGE)
  await laptop.query(SIGN_IN, { email: kim.email })

  const { signIns } = await kim.query(LIST)
  expect(signIns).toMatchObject([
    { current: false, device: 'Edge on Windows', address: '192.0.2.7', method: 'PASSWORD' },
    { current: true },
  ])
  await kim.query(END, { id: signIns[0].id })
  expect(await whoIs(laptop)).toBeNull()

  const phone = await company.signIn(kim)
  expect(await kim.query(END_OTHERS)).toEqual({ endOtherSignIns: 1 })
  expect(await Promise.all([kim, phone, program].map(whoIs))).toEqual([kim.id, null, kim.id])
})

test("another user's sign-ins are for those who could deactivate them", async () => {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const manager = await company.addUser({ roles: ['people_manager'] })
  const auditor = await company.addUser({ roles: ['auditor'] })
  const kim = await company.addUser()
  const [{ id }] = (await admin.query(LIST)).signIns

  for (const operation of [LIST, END, END_OTHERS]) {
    expect(await auditor.refusal(operation, { id, userId: kim.id })).toMatchObject({
      permission: 'update_records',
    })
    expect(await manager.refusal(operation, { id, userId: admin.id })).toMatchObject({ code: 'ESCALATION' })
  }
  for (const userId of [null, kim.id])
    expect(await manager.refusal(END, { id, userId })).toMatchObject({ code: 'NOT_FOUND' })
  await manager.query(END_OTHERS, { userId: kim.id })
  expect(await Promise.all([admin, kim].map(whoIs))).toEqual([admin.id, null])
})

test('the 101st sign-in ends the oldest', async () => {
  const company = await createCompany()
  const kim = await company.addUser()
  for (let count = 1; count < 100; count++) await company.signIn(kim)
  expect(await whoIs(kim)).toBe(kim.id)
  await company.signIn(kim)
  expect(await whoIs(kim)).toBeNull()
})

test('a sign-in or token that outlived its user’s deactivation would still open nothing', async () => {
  const company = await createCompany()
  const kim = await company.addUser()
  const program = await company.tokenFor(kim)
  await company.services.db.updateTable('users').set({ status: 'DEACTIVATED' }).execute()
  expect([await whoIs(kim), await whoIs(program)]).toEqual([null, null])
})
