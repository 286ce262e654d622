import { writeFile } from 'node:fs/promises'
import { ADMIN, expect, expectAccessible, test } from './fixtures.ts'

test('an administrator copies a role, gives it, edits it past a conflict and deletes it', async ({
  page,
  desk,
}) => {
  test.slow()
  await desk.serveCompany(40, 0)
  await desk.signIn(page)
  await page.goto(`${desk.url}/roles`)
  await page.getByRole('link', { name: 'Auditor' }).click()
  await expect(page.getByText('This role comes with Roledesk')).toBeVisible()
  await expect(page.getByRole('link', { name: 'Edit role' })).toHaveCount(0)
  await expectAccessible(page)

  await page.getByRole('link', { name: 'Make a copy' }).click()
  await expect(page.getByRole('checkbox', { name: 'See the audit log' })).toBeChecked()
  await page.getByLabel('Title').fill('Support, first line')
  await page.getByRole('checkbox', { name: 'See the audit log' }).uncheck()
  await page.getByRole('button', { name: 'Create role' }).click()
  await expect(page.getByLabel('Title')).toHaveAccessibleDescription(/cannot contain ","/)
  await expectAccessible(page)
  await page.getByLabel('Title').fill('Support')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Nobody has this role')).toBeVisible()

  const id = page.url().split('/').at(-1)
  const invite = 'mutation ($input: InviteInput!) { inviteUser(input: $input) { link } }'
  const input = { name: 'Lee Chen', email: 'lee@example.com', grant: [{ roleId: id }] }
  await desk.ask(ADMIN, invite, { input })
  const permissionsOfLee = async () =>
    (await desk.ask(ADMIN, '{ user(email: "lee@example.com") { permissions } }')).user.permissions

  await page.getByRole('link', { name: 'Edit role' }).click()
  await page.getByRole('checkbox', { name: 'See payment methods' }).check()
  await page.getByRole('checkbox', { name: 'See all orders' }).uncheck()
  await expect(page.getByRole('list', { name: 'Gains' })).toHaveText('See payment methods 1 person')
  await expect(page.getByRole('list', { name: 'Loses' })).toHaveText('See all orders 1 person')

  await desk.ask(
    ADMIN,
    `mutation { updateRole(id: "${id}", version: 1,
      input: { title: "Help desk", permissions: [view_users, view_orders, export_records] }) { id } }`,
  )
  await page.getByRole('button', { name: 'Save role' }).click()
  await expect(page.getByRole('alert').getByRole('listitem')).toHaveText([
    'Renamed it “Help desk”',
    'Added “Export records”',
  ])
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Save role' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Help desk')
  await expect(page.getByRole('table').getByRole('link', { name: 'Lee Chen' })).toBeVisible()
  const everybodys = ['update_personal_account', 'view_company_profile']
  expect(await permissionsOfLee()).toEqual([
    ...everybodys,
    'view_users',
    'view_billing_method',
    'export_records',
  ])

  await page.getByRole('button', { name: 'Delete' }).click()
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(3)
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Delete role' }).click()
  await expect(page.getByRole('link', { name: 'Auditor' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'Help desk' })).toHaveCount(0)
  expect(await permissionsOfLee()).toEqual(everybodys)
})

test('the matrix shows 30 roles by 100 permissions with its headings in view', async ({ page, desk }) => {
  const names = Array.from({ length: 86 }, (_, index) => `task_${index}`)
  const permissions = names.map((name, index) => [
    name,
    { title: `Carry out task ${index}`, group: `Team ${index % 9}` },
  ])
  const roles = Array.from({ length: 29 }, (_, role) => [
    `role_${role}`,
    {
      title: `Regional supervisor ${role}`,
      permissions: names.filter((_, index) => (index + role) % 4 === 0),
    },
  ])
  const policy = test.info().outputPath('policy.json')
  await writeFile(
    policy,
    JSON.stringify({ permissions: Object.fromEntries(permissions), roles: Object.fromEntries(roles) }),
  )
  await desk.run('admin', ADMIN)
  await desk.serve('--policy', policy)
  await desk.signIn(page)

  await page.goto(`${desk.url}/roles/matrix`)
  await expect(page.locator('th[scope=row]')).toHaveCount(100)
  await page.getByRole('link', { name: 'Carry out task 80' }).scrollIntoViewIfNeeded()
  for (const name of ['Admin', 'Regional supervisor 28']) {
    await expect(page.getByRole('link', { name, exact: true })).toBeInViewport({ ratio: 1 })
  }

  await page.getByRole('searchbox').fill('task 85')
  await expect(page.locator('th[scope=row]')).toHaveText(['Carry out task 85'])
  await expect(page.getByRole('cell', { name: 'Yes' })).toHaveCount(8)
  await expectAccessible(page)
  await page.getByRole('link', { name: 'Carry out task 85' }).click()
  await expect(page).toHaveURL(/\/users\?permission=task_85$/)
  await expect(page.getByRole('cell', { name: ADMIN })).toBeVisible()
})
