import { expect, onTestFinished, test } from 'vitest'
import type { Client } from '../../../../../test/client.ts'
import { createCompany } from '../../../../../test/company.ts'
import { createDatabase } from '../../../../../test/database.ts'
import {
  commandLineLink,
  PASSWORD,
  SET_PASSWORD,
  SIGN_IN,
  USE_LINK,
  visitorAt,
} from '../../../../../test/sign-in.ts'
import { DAY, MINUTE } from '../../../values/time.ts'

const now = '2026-01-01T00:00:00Z'
const email = 'kim@example.com'

async function withKim(location?: string) {
  const company = await createCompany({ now, location })
  const kim = await company.addUser({ email })
  await kim.query(SET_PASSWORD)
  return { company, kim }
}

/** Makes these guesses all at once, and counts those that were looked at. */
async function guess(times: number, guesser: (index: number) => [Client, string]) {
  const refusals = await Promise.all(
    Array.from({ length: times }, (_, index) => {
      const [client, account] = guesser(index)
      return client.refusal(SIGN_IN, { email: account, password: `guess ${index}` })
    }),
  )
  const tried = refusals.filter(({ code }) => code === 'BAD_USER_INPUT').length
  expect(refusals.filter(({ code }) => code === 'RATE_LIMITED')).toHaveLength(times - tried)
  return tried
}

test('of many guesses at once, from many addresses on two servers, ten are tried', async () => {
  const database = await createDatabase()
  onTestFinished(database.remove)
  const { company } = await withKim(database.location)
  const other = await createCompany({ now, location: database.location })
  expect(
    await guess(30, (index) => [visitorAt(index % 2 ? company : other, `192.0.2.${index}`), email]),
  ).toBe(10)
})

test('the wait is the same whether or not the account exists, and hides a right password', async () => {
  const { company } = await withKim()
  const stranger = visitorAt(company, '192.0.2.1')
  for (const account of [email, 'nobody@example.com']) {
    await guess(10, (index) => [stranger, index % 2 ? account : account.toUpperCase()])
    expect(await stranger.refusal(SIGN_IN, { email: account })).toEqual({
      code: 'RATE_LIMITED',
      message: 'There have been too many attempts. Try again in 5 minutes.',
      retryAfter: 300,
    })
  }
})

test('one attempt comes back every five minutes, however often one knocks meanwhile', async () => {
  const { company } = await withKim()
  const stranger = visitorAt(company, '192.0.2.1')
  await guess(10, () => [stranger, email])
  company.advance(5 * MINUTE - 1)
  expect(await guess(5, () => [stranger, email])).toBe(0)
  company.advance(1)
  expect(await guess(5, () => [stranger, email])).toBe(1)
})

test('signing in costs no attempt, and gives none back', async () => {
  const { company } = await withKim()
  const stranger = visitorAt(company, '192.0.2.1')
  await guess(7, () => [stranger, email])
  for (let index = 0; index < 12; index++)
    await visitorAt(company, `198.51.100.${index}`).query(SIGN_IN, { email })
  expect(await guess(10, () => [stranger, email])).toBe(3)
  expect(await company.services.db.selectFrom('known_networks').selectAll().execute()).toHaveLength(10)
})

test('a stranger keeps nobody out: a known network still works, and a link makes a new one known', async () => {
  const { company, kim } = await withKim()
  const [office, hotel] = [visitorAt(company, '198.51.100.1'), visitorAt(company, '203.0.113.1')]
  await office.query(SIGN_IN, { email })
  await guess(10, () => [visitorAt(company, '192.0.2.1'), email])

  await office.query(SIGN_IN, { email })
  expect(await hotel.refusal(SIGN_IN, { email })).toMatchObject({ code: 'RATE_LIMITED' })
  await hotel.query(USE_LINK, await commandLineLink(company, kim))
  await hotel.query(SIGN_IN, { email })
})

test('guesses from a known network are slowed too, until the password is changed', async () => {
  const { company, kim } = await withKim()
  const office = visitorAt(company, '198.51.100.1')
  await office.query(SIGN_IN, { email })
  expect(await guess(12, () => [office, email])).toBe(10)
  await kim.query(SET_PASSWORD, { current: PASSWORD })
  await office.query(SIGN_IN, { email })
})

test('one network gets 50 guesses across accounts, and all of an IPv6 /64 is one network', async () => {
  const { company } = await withKim()
  const spellings = ['2001:db8::', '2001:DB8:0:0:1::', '2001:0db8:0000:0000:1:2:3:']
  expect(
    await guess(55, (index) => [
      visitorAt(company, `${spellings[index % 3]}${index}`),
      `${index}@example.com`,
    ]),
  ).toBe(50)
  await visitorAt(company, '2001:db8:0:1::1').query(SIGN_IN, { email })
})

test('forgiven attempts take no room', async () => {
  const { company } = await withKim()
  await guess(20, (index) => [visitorAt(company, `192.0.2.${index}`), `${index}@example.com`])
  company.advance(DAY)
  await guess(1, () => [company.visitor(), email])
  expect(await company.services.db.selectFrom('attempts').selectAll().execute()).toHaveLength(2)
})

test('a signed-in browser cannot guess the current password any faster', async () => {
  const { kim } = await withKim()
  for (let index = 0; index < 10; index++) {
    expect(await kim.refusal(SET_PASSWORD, { current: 'guess' })).toMatchObject({ field: 'currentPassword' })
  }
  expect(await kim.refusal(SET_PASSWORD, { current: PASSWORD })).toMatchObject({ code: 'RATE_LIMITED' })
})
