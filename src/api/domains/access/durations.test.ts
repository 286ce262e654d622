import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, grantsOf, roleChange, UNDO } from '../../../../test/operations.ts'
import { DAY } from '../../values/time.ts'

const TOMORROW = '2026-03-02T09:00:00Z'
const NEXT_WEEK = '2026-03-08T09:00:00Z'
const ESCALATION = { code: 'ESCALATION' }

async function setUp(...roles: string[]) {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  return {
    company,
    admin: await company.addUser({ roles: ['admin'] }),
    kim: await company.addUser({ roles }),
    lee: await company.addUser(),
  }
}

test.each([
  [`admin@${TOMORROW}`, 'people_manager'],
  [`admin@${NEXT_WEEK}`, `people_manager@${TOMORROW}`],
])('with %s and %s, a permission is held until the later of the two ends', async (...roles) => {
  const { kim, lee } = await setUp(...roles)
  await kim.query(CHANGE_ROLES, roleChange(lee, `+hiring_member@${NEXT_WEEK}`))
})

test("a grant may end with its giver's own, and not a millisecond later", async () => {
  const { company, kim, lee } = await setUp(`admin@${TOMORROW}`)
  for (const giver of [kim, await company.tokenFor(kim)]) {
    expect(
      await giver.refusal(CHANGE_ROLES, roleChange(lee, '+premium@2026-03-02T09:00:00.001Z')),
    ).toMatchObject(ESCALATION)
    await giver.query(CHANGE_ROLES, roleChange(lee, `+premium@${TOMORROW}`))
  }
})

test('an undo checks each end date that it would bring back', async () => {
  const { company, admin, kim } = await setUp(`admin@${TOMORROW}`)
  const brief = await company.addUser({ roles: [`premium@${TOMORROW}`] })
  const lasting = await company.addUser({ roles: ['premium'] })
  const { changeRoles } = await admin.query(CHANGE_ROLES, roleChange([brief, lasting], '-premium'))
  expect(await kim.refusal(UNDO, { id: changeRoles.id })).toMatchObject({
    ...ESCALATION,
    userIds: [lasting.id],
  })
})

test('an undo takes no account of grants that have ended since', async () => {
  const { company, admin, kim } = await setUp(`auditor@${TOMORROW}`, 'hiring_member')
  const { changeRoles } = await admin.query(
    CHANGE_ROLES,
    roleChange(kim, '-auditor', '-hiring_member', `+premium@${TOMORROW}`),
  )
  company.advance(DAY)
  await admin.query(UNDO, { id: changeRoles.id })
  expect(await grantsOf(admin, kim)).toEqual(['hiring_member'])
})
