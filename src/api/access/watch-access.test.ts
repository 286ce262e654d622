import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../test/operations.ts'

test('a subscriber hears of a grant, its expiry and their deactivation, and then the stream ends', async () => {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const kim = await company.addUser()
  const events = kim.subscribe('subscription { accessChanged { userId permissions } }')
  const next = async () => (await events.next()).value?.accessChanged
  const everybodys = ['update_personal_account', 'view_company_profile']

  expect(await next()).toEqual({ userId: kim.id, permissions: everybodys })
  await admin.query(CHANGE_ROLES, roleChange(kim, '+premium'))
  expect((await next()).permissions).toEqual([...everybodys, 'view_premium_content'])

  await admin.query(CHANGE_ROLES, roleChange(kim, `+premium@${new Date(Date.now() + 1500).toISOString()}`))
  expect((await next()).permissions).toEqual(everybodys)

  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  expect(await next()).toEqual({ userId: null, permissions: [] })
  expect((await events.next()).done).toBe(true)
})
