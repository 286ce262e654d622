import { expect, test } from 'vitest'
import type { Client } from '../../../../../test/client.ts'
import { sentencesOf } from '../../../../../test/log.ts'
import { createOffice } from '../../../../../test/office.ts'
import { RESET_SIGN_IN } from '../../../../../test/operations.ts'
import { enrol, SET_PASSWORD, SIGN_IN, tokenOf, USE_LINK } from '../../../../../test/sign-in.ts'
import { addTeam } from '../../../../../test/teams.ts'

const REQUIRE =
  'mutation ($on: Boolean! = true) { requireTwoStep(required: $on) { requiresTwoStep withoutTwoStepCount } }'
const USERS = '{ users { totalCount } }'

async function needsIt(client: Client): Promise<boolean> {
  return (await client.query('{ session { needsTwoStep } }')).session.needsTwoStep
}

async function requiring() {
  const office = await createOffice()
  const app = await enrol(office.company, office.ada)
  await office.ada.query(REQUIRE)
  return { ...office, app }
}

test('only a lasting administrator who has it themselves can require it', async () => {
  const { company, ada } = await createOffice()
  expect(await ada.refusal(REQUIRE)).toMatchObject({ message: expect.stringContaining('for yourself') })
  await enrol(company, ada)
  expect(await (await company.tokenFor(ada)).refusal(REQUIRE)).toMatchObject({ code: 'FORBIDDEN' })
  expect((await ada.query(REQUIRE)).requireTwoStep).toEqual({ requiresTwoStep: true, withoutTwoStepCount: 1 })
  expect((await sentencesOf(ada)).at(-1)).toMatch(/^Ada .*two-step/)
})

test('someone without it still signs in, and has their roles back as soon as they set it up', async () => {
  const { company, pat } = await requiring()
  await pat.query(SET_PASSWORD)
  const browser = company.visitor()
  await browser.query(SIGN_IN, { email: pat.email })
  for (const client of [pat, browser]) {
    expect(await needsIt(client)).toBe(true)
    expect(await client.refusal(USERS)).toMatchObject({ code: 'FORBIDDEN' })
    expect((await client.fetch('/files/export/users')).status).toBe(403)
  }
  await enrol(company, browser)
  expect([await needsIt(browser), await browser.query(USERS)]).toEqual([false, { users: { totalCount: 3 } }])
})

test('until then, a check answers for the sign-in, and the user’s own record still lists what their roles give', async () => {
  const { pat } = await requiring()
  const { me, permissionCheck } = await pat.query(
    '{ me { permissions } permissionCheck(permissions: [view_users]) { granted } }',
  )
  expect(permissionCheck).toEqual([{ granted: false }])
  expect(me.permissions).toContain('view_users')
})

test('it is asked of whoever gets a role, also through a team, and of nobody else', async () => {
  const { company, ada, kim, pat } = await requiring()
  expect(await needsIt(kim)).toBe(false)
  await addTeam(ada, 'Audit', [{ roleId: 'auditor' }], [{ userId: kim.id }])
  expect(await needsIt(kim)).toBe(true)
  await (await company.tokenFor(pat)).query(USERS)
  await ada.query(REQUIRE, { on: false })
  await kim.query(USERS)
})

test('an administrator without it can neither lift the requirement nor make a token to get round it', async () => {
  const { person } = await requiring()
  const bo = await person('Bo', 'admin')
  for (const call of [
    'requireTwoStep(required: false) { name }',
    'createApiToken(input: { name: "Mine" }) { secret }',
    'createDirectoryToken',
    'startViewingAs(userId: 1) { userId }',
  ])
    expect(await bo.refusal(`mutation { ${call} }`), call).toMatchObject({ code: 'FORBIDDEN' })
})

test('an owner without it cannot add members to their team', async () => {
  const { ada, kim, pat } = await requiring()
  const teamId = await addTeam(ada, 'Audit', [{ roleId: 'auditor' }], [{ userId: kim.id, owner: true }])
  const add = `mutation { changeMembers(input: { teamId: ${teamId}, add: [{ userId: ${pat.id} }] }) { id } }`
  expect((await kim.refusal(add)).code).toMatch(/FORBIDDEN|ESCALATION/)
})

test('the only administrator is not locked out by turning their own off', async () => {
  const { company, ada, app } = await requiring()
  await ada.query('mutation ($code: String) { disableSecondFactor(code: $code) { id } }', {
    code: app.code(),
  })
  expect(await needsIt(ada)).toBe(true)
  await enrol(company, ada)
  await ada.query(REQUIRE, { on: false })
})

test('a sign-in link does not get round it', async () => {
  const { company, ada, pat } = await requiring()
  const browser = company.visitor()
  await browser.query(USE_LINK, tokenOf((await ada.query(RESET_SIGN_IN, { id: pat.id })).resetSignIn.link))
  expect(await needsIt(browser)).toBe(true)
  await enrol(company, browser)
  await browser.query(USERS)
})
