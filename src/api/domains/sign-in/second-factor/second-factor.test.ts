import { expect, test } from 'vitest'
import { createCompany } from '../../../../../test/company.ts'
import {
  commandLineLink,
  enrol,
  linkFrom,
  PASSWORD,
  SET_PASSWORD,
  SIGN_IN,
  USE_LINK,
  whoIs,
} from '../../../../../test/sign-in.ts'
import { MINUTE } from '../../../values/time.ts'
import { stepOf } from './codes.ts'

const email = 'kim@example.com'
const BEGIN = 'mutation ($password: String) { beginSecondFactor(currentPassword: $password) { secret uri } }'
const ENABLE = 'mutation ($code: String!) { enableSecondFactor(code: $code) }'
const DISABLE =
  'mutation ($code: String) { disableSecondFactor(code: $code) { secondFactor { recoveryCodesLeft } } }'
const RENEW = 'mutation ($code: String) { renewRecoveryCodes(code: $code) }'
const NO_CODE = { code: 'BAD_USER_INPUT', field: 'code' }

async function withPassword() {
  const company = await createCompany({ now: '2026-01-01T00:00:00Z' })
  const kim = await company.addUser({ email })
  await kim.query(SET_PASSWORD)
  return { company, kim, browser: company.visitor() }
}

async function enrolled() {
  const office = await withPassword()
  return { ...office, app: await enrol(office.company, office.kim) }
}

test("codes agree with RFC 6238's examples", () => {
  const secret = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ'
  expect(stepOf('287082', secret, 59_000)).toBe(1)
  expect(stepOf('081 804', secret, 1_111_111_109_000)).toBe(0x23523ec)
})

test('setting it up takes the password, and asks nothing until a right code switches it on', async () => {
  const { kim, browser } = await withPassword()
  expect(await kim.refusal(BEGIN)).toMatchObject({ field: 'currentPassword' })
  expect(await kim.refusal(ENABLE, { code: '123456' })).toMatchObject({ code: 'CONFLICT' })
  const { secret, uri } = (await kim.query(BEGIN, { password: PASSWORD })).beginSecondFactor
  expect(uri).toMatch(new RegExp(`^otpauth://totp/.*kim%40example.com.*secret=${secret}&`))
  expect(await kim.refusal(ENABLE, { code: 'abcdef' })).toMatchObject(NO_CODE)
  await browser.query(SIGN_IN, { email })
})

test('switching it on ends the other sign-ins, and its secret cannot then be replaced', async () => {
  const { company, kim } = await withPassword()
  const other = await company.signIn(kim)
  await enrol(company, kim)
  expect(await Promise.all([kim, other].map(whoIs))).toEqual([kim.id, null])
  expect(await kim.refusal(BEGIN, { password: PASSWORD })).toMatchObject({ code: 'CONFLICT' })
})

test('a password needs a code too, and only a right password learns that', async () => {
  const { kim, browser, app } = await enrolled()
  expect(await browser.refusal(SIGN_IN, { email, password: 'wrong', code: app.code() })).toMatchObject({
    field: 'password',
  })
  for (const code of [null, '', app.wrongCode(), 'aaaa-aaaa-aaaa-aaaa', '１２３４５é']) {
    expect(await browser.refusal(SIGN_IN, { email, code })).toMatchObject(NO_CODE)
  }
  expect(await whoIs(browser)).toBeNull()
  await browser.query(SIGN_IN, { email, code: app.code() })
  expect(await whoIs(browser)).toBe(kim.id)
})

test('a code works once, even when sent twice at once, and an older one no longer works after it', async () => {
  const { company, browser, app } = await enrolled()
  const answers = await Promise.all(
    [1, 2, 3].map(() => company.visitor().request(SIGN_IN, { email, code: app.code() })),
  )
  expect(answers.filter(({ data }) => data.signIn)).toHaveLength(1)
  expect(await browser.refusal(SIGN_IN, { email, code: app.code(-30_000) })).toMatchObject(NO_CODE)
})

test('a clock may be one step off, but not two', async () => {
  const { company, browser, app } = await enrolled()
  company.advance(10 * MINUTE)
  for (const off of [-60_000, 60_000]) {
    expect(await browser.refusal(SIGN_IN, { email, code: app.code(off) })).toMatchObject(NO_CODE)
  }
  for (const off of [-30_000, 30_000]) await browser.query(SIGN_IN, { email, code: app.code(off) })
})

test('five wrong codes close every door that takes one, but not to a recovery code', async () => {
  const { company, kim, browser, app } = await enrolled()
  const link = await linkFrom(await company.addUser({ roles: ['admin'] }), kim)
  const refusals = await Promise.all(
    Array.from({ length: 8 }, () => browser.refusal(SIGN_IN, { email, code: app.wrongCode() })),
  )
  expect(refusals.filter(({ field }) => field === 'code')).toHaveLength(5)

  const [code, slowed] = [app.code(), { code: 'RATE_LIMITED', retryAfter: 900 }]
  expect(await browser.refusal(SIGN_IN, { email, code })).toMatchObject(slowed)
  expect(await browser.refusal(USE_LINK, { ...link, code })).toMatchObject(slowed)
  expect(await kim.refusal(DISABLE, { code })).toMatchObject(slowed)
  await browser.query(SIGN_IN, { email, code: app.recoveryCodes[0] })
})

test('a recovery code works once however it is typed, and new ones replace the rest', async () => {
  const { kim, browser, app } = await enrolled()
  const [first = '', second] = app.recoveryCodes
  await browser.query(SIGN_IN, { email, code: first.toUpperCase().replaceAll('-', ' ') })
  expect(await browser.refusal(SIGN_IN, { email, code: first })).toMatchObject(NO_CODE)
  expect(
    (await kim.query('{ session { secondFactor { recoveryCodesLeft } } }')).session.secondFactor,
  ).toEqual({ recoveryCodesLeft: 9 })

  expect(await kim.refusal(RENEW)).toMatchObject(NO_CODE)
  const { renewRecoveryCodes } = await kim.query(RENEW, { code: app.code() })
  expect(await browser.refusal(SIGN_IN, { email, code: second })).toMatchObject(NO_CODE)
  await browser.query(SIGN_IN, { email, code: renewRecoveryCodes[9] })
})

test("an administrator's link needs the code, survives a wrong one, and does not turn two-step sign-in off", async () => {
  const { company, kim, browser, app } = await enrolled()
  const link = await linkFrom(await company.addUser({ roles: ['admin'] }), kim)
  for (const code of [null, app.wrongCode()])
    expect(await browser.refusal(USE_LINK, { ...link, code })).toMatchObject(NO_CODE)
  await browser.query(USE_LINK, { ...link, code: app.code() })
  expect(await browser.refusal(DISABLE)).toMatchObject(NO_CODE)
})

test("the command line's link needs no code, and for a quarter of an hour neither does turning it off", async () => {
  const { company, kim, browser } = await enrolled()
  await browser.query(USE_LINK, await commandLineLink(company, kim))
  company.advance(15 * MINUTE)
  expect(await browser.refusal(DISABLE)).toMatchObject(NO_CODE)

  await browser.query(USE_LINK, await commandLineLink(company, kim))
  expect(await browser.query(DISABLE)).toEqual({ disableSecondFactor: { secondFactor: null } })
  await company.visitor().query(SIGN_IN, { email })
})

test('an API token can change none of it', async () => {
  const { company, kim, app } = await enrolled()
  const program = await company.tokenFor(kim)
  for (const operation of [BEGIN, ENABLE, DISABLE, RENEW]) {
    expect(await program.refusal(operation, { code: app.code(), password: PASSWORD })).toMatchObject({
      code: 'ESCALATION',
    })
  }
})
