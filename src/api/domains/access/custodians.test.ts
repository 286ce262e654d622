import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { filesOf } from '../../../../test/files.ts'
import { SET_ACTIVE, UPDATE_USER } from '../../../../test/operations.ts'
import { custodiansOf, linkFrom } from '../../../../test/sign-in.ts'

async function setUp(...roles: string[]) {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  return {
    admin: await company.addUser({ roles: ['admin'] }),
    pat: await company.addUser({ roles }),
    kim: await company.addUser(),
  }
}

test("whoever made a user's sign-in link is named before a grant beyond theirs", async () => {
  const { admin, pat, kim } = await setUp('people_manager')
  await linkFrom(pat, kim)
  expect(await custodiansOf(admin, kim)).toEqual([pat.id])
})

test('so is whoever imported the user', async () => {
  const { admin, pat } = await setUp('people_manager')
  await filesOf(pat).load('users', 'email,name\nlee@example.com,Lee')
  const { user } = await admin.query('{ user(email: "lee@example.com") { id } }')
  expect(await custodiansOf(admin, user)).toEqual([pat.id])
})

test('a custodian who holds as much is named if their own access ends sooner', async () => {
  const { admin, pat, kim } = await setUp('admin@2026-03-02T09:00:00Z')
  await linkFrom(pat, kim)
  expect(await custodiansOf(admin, kim)).toEqual([pat.id])
})

test('a custodian who holds as much is named once they are deactivated', async () => {
  const { admin, pat, kim } = await setUp('admin')
  await linkFrom(pat, kim)
  expect(await custodiansOf(admin, kim)).toEqual([])
  await admin.query(SET_ACTIVE, { id: pat.id, active: false })
  expect(await custodiansOf(admin, kim)).toEqual([pat.id])
})

test('changing their own address makes nobody their own custodian', async () => {
  const { admin, pat } = await setUp('people_manager')
  await pat.query(UPDATE_USER, { id: pat.id, input: { email: 'new@example.com' } })
  expect(await custodiansOf(admin, pat)).toEqual([])
})
