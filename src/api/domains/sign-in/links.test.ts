import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE, UPDATE_USER } from '../../../../test/operations.ts'
import {
  commandLineLink,
  custodiansOf,
  invite,
  linkFrom,
  PASSWORD,
  SIGN_IN,
  USE_LINK,
  whoIs,
} from '../../../../test/sign-in.ts'
import { DAY, HOUR } from '../../values/time.ts'
import { issueSetUpLink } from './links.ts'

const LOOK = 'query ($token: String!) { link(token: $token) { purpose email } }'
const SET_UP = `mutation ($token: String!, $email: String!) { setUp(token: $token, input: {
  name: "Ada", email: $email, password: "${PASSWORD}", companyName: "Acme" }) { roles { id } } }`
const GONE = { code: 'NOT_FOUND' }

async function office() {
  const company = await createCompany({ now: '2026-01-01T00:00:00Z' })
  return {
    company,
    browser: company.visitor(),
    admin: await company.addUser({ roles: ['admin'] }),
    manager: await company.addUser({ roles: ['people_manager'] }),
    kim: await company.addUser(),
  }
}

test('looking at a link does not use it up, and of several who use it at once one gets in', async () => {
  const { company, browser, kim } = await office()
  const link = await commandLineLink(company, kim)
  expect(await browser.query(LOOK, link)).toEqual({ link: { purpose: 'SIGN_IN', email: kim.email } })

  const browsers = Array.from({ length: 4 }, company.visitor)
  await Promise.all(browsers.map((one) => one.request(USE_LINK, link)))
  expect((await Promise.all(browsers.map(whoIs))).filter(Boolean)).toEqual([kim.id])
  expect(await browser.refusal(LOOK, link)).toMatchObject(GONE)
})

test('a sign-in link lasts a day, and an invitation a week', async () => {
  const { company, browser, admin, kim } = await office()
  const [link, { copy }] = [await commandLineLink(company, kim), await invite(admin, 'new@example.com')]
  company.advance(DAY - 1)
  await browser.query(LOOK, link)
  company.advance(1)
  expect(await browser.refusal(USE_LINK, link)).toMatchObject(GONE)
  company.advance(6 * DAY - 1)
  await browser.query(LOOK, copy)
  company.advance(1)
  expect(await browser.refusal(USE_LINK, copy)).toMatchObject(GONE)
})

test.each([
  ['its user is promoted beyond its issuer', 'kim', '+auditor'],
  ['its issuer is demoted', 'manager', '-people_manager'],
  ["its issuer's role would end before its user's", 'manager', '+people_manager@2026-06-01T00:00:00Z'],
] as const)('an unused link stops working once %s', async (_, who, step) => {
  const { browser, admin, ...people } = await office()
  await admin.query(CHANGE_ROLES, roleChange(people.kim, '+hiring_member'))
  const link = await linkFrom(people.manager, people.kim)
  await browser.query(LOOK, link)
  await admin.query(CHANGE_ROLES, roleChange(people[who], step))
  expect(await browser.refusal(USE_LINK, link)).toMatchObject(GONE)
})

test.each(['manager', 'kim'] as const)('deactivating the %s ends a link for good', async (who) => {
  const { browser, admin, ...people } = await office()
  const link = await linkFrom(people.manager, people.kim)
  for (const active of [false, true]) await admin.query(SET_ACTIVE, { id: people[who].id, active })
  expect(await browser.refusal(USE_LINK, link)).toMatchObject(GONE)
})

test("a change of address ends the user's links", async () => {
  const { company, browser, admin, kim } = await office()
  const link = await commandLineLink(company, kim)
  await admin.query(UPDATE_USER, { id: kim.id, input: { email: 'other@example.com' } })
  expect(await browser.refusal(USE_LINK, link)).toMatchObject(GONE)
})

test("a token's link counts with the token's scope and expiry, and is never for its owner", async () => {
  const { company, browser, admin, manager, kim } = await office()
  const program = await company.tokenFor(admin, {
    scope: ['update_records', 'view_users'],
    expiresAt: company.services.now() + HOUR,
  })
  const create = 'mutation ($id: ID!) { createSignInLink(userId: $id) { link } }'
  expect(await program.refusal(create, { id: manager.id })).toMatchObject({ code: 'ESCALATION' })
  expect(await (await company.tokenFor(admin)).refusal(create, { id: admin.id })).toMatchObject({
    code: 'ESCALATION',
  })

  const link = await linkFrom(program, kim)
  await browser.query(LOOK, link)
  company.advance(HOUR)
  expect(await browser.refusal(USE_LINK, link)).toMatchObject(GONE)
})

test('a link that its issuer saw confirms nothing', async () => {
  const { company, browser, admin, manager } = await office()
  const invited = await invite(manager, 'new@example.com')
  await browser.query(USE_LINK, invited.copy)
  await browser.query(USE_LINK, await commandLineLink(company, invited))
  expect(await custodiansOf(admin, invited)).toEqual([manager.id])
})

test('the set-up link creates one administrator, however many use it at once', async () => {
  const company = await createCompany()
  const token = await company.change(issueSetUpLink)
  expect(await company.visitor().refusal(USE_LINK, { token })).toMatchObject({ code: 'CONFLICT' })
  expect(await company.visitor().refusal(SET_UP, { token, email: 'no address' })).toMatchObject({
    field: 'email',
  })

  const emails = ['a@example.com', 'b@example.com']
  const answers = await Promise.all(
    emails.map((email) => company.visitor().request(SET_UP, { token, email })),
  )
  expect(answers.flatMap(({ data }) => data.setUp ?? [])).toEqual([{ roles: [{ id: 'admin' }] }])
  await company.visitor().query(SIGN_IN, { email: emails[answers.findIndex(({ data }) => data.setUp)] })
})

test('only the set-up link sets up, and only while there is no administrator', async () => {
  const company = await createCompany()
  const [token, email] = [await company.change(issueSetUpLink), 'a@example.com']
  const link = await commandLineLink(company, await company.addUser())
  expect(await company.visitor().refusal(SET_UP, { ...link, email })).toMatchObject(GONE)
  await company.addUser({ roles: ['admin'] })
  expect(await company.visitor().refusal(SET_UP, { token, email })).toMatchObject(GONE)
})
