import { expect, test } from 'vitest'
import { filesOf } from '../../../../test/files.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { CHANGE_ROLES, grantsOf, namesOf, roleChange } from '../../../../test/operations.ts'
import { whoIs } from '../../../../test/sign-in.ts'

const SET_MANY = 'mutation ($input: UsersActiveInput!) { setUsersActive(input: $input) { user { name } } }'
const PREVIEW_MANY =
  'query ($input: UsersActiveInput!) { previewUsersActive(input: $input) { user { name } } }'
const DEACTIVATED = { statusIn: ['DEACTIVATED'] }

test('several are deactivated and reactivated at once, as previewed', async () => {
  const { ada, pat, kim } = await createOffice()
  const input = { userIds: [pat.id, kim.id], active: false }

  const { previewUsersActive } = await ada.query(PREVIEW_MANY, { input })
  expect(await namesOf(ada, DEACTIVATED)).toEqual([])
  expect((await ada.query(SET_MANY, { input })).setUsersActive).toEqual(previewUsersActive)
  expect(await namesOf(ada, DEACTIVATED)).toEqual(['Kim', 'Pat'])
  expect(await whoIs(kim)).toBeNull()

  const { setUsersActive } = await ada.query(SET_MANY, { input: { userIds: [], filter: {}, active: true } })
  expect(setUsersActive).toHaveLength(2)
  expect(await namesOf(ada, DEACTIVATED)).toEqual([])
})

test('nobody is deactivated if that would take the last administrator, or someone with more access', async () => {
  const { ada, pat, kim } = await createOffice()
  const input = { userIds: [kim.id, ada.id], active: false }

  expect(await ada.refusal(SET_MANY, { input })).toMatchObject({ code: 'LAST_ADMIN' })
  expect(await pat.refusal(SET_MANY, { input })).toMatchObject({ code: 'ESCALATION' })
  expect(await namesOf(ada, DEACTIVATED)).toEqual([])
})

test('a grant to many keeps the end dates that they have, if asked to', async () => {
  const { ada, kim, person } = await createOffice()
  const lee = await person('Lee', `auditor@${march(6)}`)
  const input = { ...roleChange([kim, lee], '+auditor').input, keepEndDates: true }

  await ada.query(CHANGE_ROLES, { input })

  expect([await grantsOf(ada, kim), await grantsOf(ada, lee)]).toEqual([
    ['auditor'],
    ['auditor@2026-03-06T00:00:00Z'],
  ])
})

test('a preview gives the end of each role that is added or redated', async () => {
  const { ada, person } = await createOffice()
  const lee = await person('Lee', 'auditor', 'premium')

  const { previewRoleChange } = await ada.query(
    'query ($input: RoleChangeInput!) { previewRoleChange(input: $input) { newGrants { role { id } expiresAt } } }',
    roleChange(lee, `+auditor@${march(6)}`, '+billing_member', '+premium'),
  )

  expect(previewRoleChange[0].newGrants).toEqual([
    { role: { id: 'auditor' }, expiresAt: march(6) },
    { role: { id: 'billing_member' }, expiresAt: null },
  ])
})

test('the administrators are those with no end date, and each says whether they can get in', async () => {
  const { ada, person } = await createOffice()
  await person('Temp', `admin@${march(6)}`)
  await filesOf(ada).load('users', 'email,name,roles\nbo@example.com,Bo,admin')

  expect((await ada.query('{ administrators { user { name } canGetIn } }')).administrators).toEqual([
    { user: { name: 'Ada' }, canGetIn: true },
    { user: { name: 'Bo' }, canGetIn: false },
  ])
})
