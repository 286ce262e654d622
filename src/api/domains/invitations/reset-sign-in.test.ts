import { expect, test } from 'vitest'
import { sentencesOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { namesOf, RESET_SIGN_IN, SET_ACTIVE, UPDATE_USER } from '../../../../test/operations.ts'
import {
  custodiansOf,
  enrol,
  linkFrom,
  SET_PASSWORD,
  SIGN_IN,
  tokenOf,
  USE_LINK,
  whoIs,
} from '../../../../test/sign-in.ts'

/** Pat has signed in as Kim, chosen a password and switched on two-step codes. */
async function takenOver() {
  const office = await createOffice()
  const intruder = office.company.visitor()
  await intruder.query(USE_LINK, await linkFrom(office.pat, office.kim))
  await intruder.query(SET_PASSWORD)
  await enrol(office.company, intruder)
  return { ...office, intruder }
}

test("a leaver's accounts are listed, and an administrator's reset gives each back without the codes", async () => {
  const { company, ada, pat, kim, person, intruder } = await takenOver()
  const token = await company.tokenFor(kim)
  await linkFrom(pat, await person('Unused'))
  await ada.query(SET_ACTIVE, { id: pat.id, active: false })
  expect(await namesOf(ada, { custodianIn: [pat.id] })).toEqual(['Kim'])

  const { resetSignIn } = await ada.query(RESET_SIGN_IN, { id: kim.id })
  expect(resetSignIn.needsCode).toBe(false)
  expect([await whoIs(intruder), await whoIs(token)]).toEqual([null, null])
  expect(await company.visitor().refusal(SIGN_IN, { email: kim.email })).toMatchObject({ field: 'password' })
  await company.visitor().query(USE_LINK, tokenOf(resetSignIn.link))
  expect(await namesOf(ada, { custodianIn: [pat.id] })).toEqual([])
  expect(await sentencesOf(ada, { actorId: ada.id, subjectId: kim.id })).toEqual([
    "Ada reset Kim's sign-in.",
    "Ada revoked Kim's API token “Test”.",
    "Ada switched off Kim's two-step sign-in.",
    'Ada made a sign-in link for Kim.',
  ])
})

test('the codes stay for a manager, a temporary administrator and a token, until an administrator asks', async () => {
  const { company, ada, pat, kim, person } = await takenOver()
  for (const asker of [pat, await person('Temp', `admin@${march(9)}`), await company.tokenFor(ada)]) {
    expect((await asker.query(RESET_SIGN_IN, { id: kim.id })).resetSignIn.needsCode).toBe(true)
  }
  expect((await ada.query(RESET_SIGN_IN, { id: kim.id })).resetSignIn.needsCode).toBe(false)
})

test("no number of links and resets gets an administrator past a person's own codes", async () => {
  const { company, ada, kim } = await createOffice()
  await enrol(company, kim)
  await linkFrom(ada, kim)
  for (const _ of [1, 2])
    expect((await ada.query(RESET_SIGN_IN, { id: kim.id })).resetSignIn.needsCode).toBe(true)
})

test('whoever set the address is still warned of after a reset', async () => {
  const { ada, pat, kim } = await createOffice()
  await pat.query(UPDATE_USER, { id: kim.id, input: { email: 'elsewhere@example.com' } })
  await ada.query(RESET_SIGN_IN, { id: kim.id })
  expect(await custodiansOf(ada, kim)).toEqual([pat.id])
})

test('a reset that is refused ends nothing', async () => {
  const { company, ada, pat } = await createOffice()
  const token = await company.tokenFor(ada)
  expect(await pat.refusal(RESET_SIGN_IN, { id: ada.id })).toMatchObject({ code: 'ESCALATION' })
  expect(await token.refusal(RESET_SIGN_IN, { id: ada.id })).toMatchObject({ code: 'ESCALATION' })
  expect(await ada.refusal(RESET_SIGN_IN, { id: ada.id })).toMatchObject({ field: 'userId' })
  expect([await whoIs(ada), await whoIs(token)]).toEqual([ada.id, ada.id])
})
