import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { SET_ACTIVE } from '../../../../test/operations.ts'
import {
  commandLineLink,
  PASSWORD,
  SET_PASSWORD,
  SIGN_IN,
  USE_LINK,
  whoIs,
} from '../../../../test/sign-in.ts'
import { MINUTE } from '../../values/time.ts'

const NEW = 'another long password'

async function withPassword() {
  const company = await createCompany({ now: '2026-01-01T00:00:00Z' })
  const kim = await company.addUser({ email: 'kim@example.com' })
  await kim.query(SET_PASSWORD)
  return { company, kim }
}

test('a password signs in whatever the case of the address, and however its accents are composed', async () => {
  const { company, kim } = await withPassword()
  await kim.query(SET_PASSWORD, { password: 'crème brûlée'.normalize('NFC'), current: PASSWORD })
  const browser = company.visitor()
  await browser.query(SIGN_IN, { email: ' KIM@example.com', password: 'crème brûlée'.normalize('NFD') })
  expect(await whoIs(browser)).toBe(kim.id)
})

test('a wrong password, no password, no account and a deactivated account get one answer', async () => {
  const { company, kim } = await withPassword()
  const admin = await company.addUser({ roles: ['admin'] })
  const refused = (email: string, password = PASSWORD) =>
    company.visitor().refusal(SIGN_IN, { email, password })

  const wrong = await refused(kim.email, 'not the password')
  expect(wrong).toMatchObject({ code: 'BAD_USER_INPUT', field: 'password' })
  expect(await refused(admin.email, '')).toEqual(wrong)
  expect(await refused('nobody@example.com')).toEqual(wrong)
  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  expect(await refused(kim.email)).toEqual(wrong)
})

test('a new password needs the current one and 10 to 1,000 characters', async () => {
  const { kim } = await withPassword()
  expect(await kim.refusal(SET_PASSWORD, { password: NEW })).toMatchObject({ field: 'currentPassword' })
  for (const password of ['123456789', '🔑'.repeat(9), 'x'.repeat(1001)]) {
    expect(await kim.refusal(SET_PASSWORD, { password, current: PASSWORD })).toMatchObject({
      field: 'password',
    })
  }
})

test('a change of password ends the other sign-ins, but not this one or API tokens', async () => {
  const { company, kim } = await withPassword()
  const [other, program] = [await company.signIn(kim), await company.tokenFor(kim)]
  await kim.query(SET_PASSWORD, { password: NEW, current: PASSWORD })

  expect(await Promise.all([kim, other, program].map(whoIs))).toEqual([kim.id, null, kim.id])
  expect(await other.refusal(SIGN_IN, { email: kim.email })).toMatchObject({ field: 'password' })
  await other.query(SIGN_IN, { email: kim.email, password: NEW })
})

test('a link stands in for the current password for a quarter of an hour', async () => {
  const { company, kim } = await withPassword()
  const browser = company.visitor()
  await browser.query(USE_LINK, await commandLineLink(company, kim))
  company.advance(15 * MINUTE - 1)
  await browser.query(SET_PASSWORD, { password: NEW })
  company.advance(1)
  expect(await browser.refusal(SET_PASSWORD)).toMatchObject({ field: 'currentPassword' })
})

test('an API token cannot set a password, even knowing the current one', async () => {
  const { company, kim } = await withPassword()
  const program = await company.tokenFor(kim)
  expect(await program.refusal(SET_PASSWORD, { password: NEW, current: PASSWORD })).toMatchObject({
    code: 'ESCALATION',
  })
  await company.visitor().query(SIGN_IN, { email: kim.email })
})

test('the database holds no password, session secret or link secret', async () => {
  const { company, kim } = await withPassword()
  const { token } = await commandLineLink(company, kim)
  await company.visitor().refusal(SIGN_IN, { email: PASSWORD })
  const tables = ['users', 'credentials', 'links', 'attempts', 'audit_events'] as const
  const stored = JSON.stringify(
    await Promise.all(tables.map((table) => company.services.db.selectFrom(table).selectAll().execute())),
  )
  expect(stored).toContain('scrypt$')
  for (const secret of [PASSWORD, kim.session, token]) expect(stored).not.toContain(secret)
})
