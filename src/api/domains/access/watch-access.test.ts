import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../../test/operations.ts'

test('a subscriber hears of a grant, its expiry and their deactivation, and then the stream ends', async () => {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  const admin = await company.addUser({ roles: ['admin'] })
  const kim = await company.addUser()
  const events = kim.subscribe('subscription { accessChanged { userId permissions } }')
  const next = async () => (await events.next()).value?.accessChanged
  const everybodys = ['update_personal_account', 'view_company_profile']

  expect(await next()).toEqual({ userId: kim.id, permissions: everybodys })
  await admin.query(CHANGE_ROLES, roleChange(kim, '+premium@2026-03-01T09:00:00.020Z'))
  expect((await next()).permissions).toEqual([...everybodys, 'view_premium_content'])

  // Nothing announces this, so only the stream's own timer can notice.
  company.advance(20)
  expect((await next()).permissions).toEqual(everybodys)

  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  expect(await next()).toEqual({ userId: null, permissions: [] })
  expect((await events.next()).done).toBe(true)
})
