import { readFile, writeFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { CHANGE_ROLES, roleChange } from '../test/operations.ts'
import { ADMIN, type Desk, expect, expectAccessible, test } from './fixtures.ts'

async function addUser(desk: Desk, name: string, roles = '') {
  const email = `${name.split(' ')[0].toLowerCase()}@example.org`
  const file = test.info().outputPath('users.csv')
  await writeFile(file, `name,email,roles\n${name},${email},${roles}\n`)
  await desk.run('import', 'users', file)
  const { user } = await desk.ask(ADMIN, 'query ($email: String) { user(email: $email) { id } }', { email })
  return { id: user.id, email }
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()

async function choose(page: Page, name: string) {
  await press(page, 'More actions')
  await page.getByRole('menuitem', { name }).click()
}

test('an auditor finds who could see payment data today and who gave it, and exports the answer', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(20, 0)
  const kim = await addUser(desk, 'Kim Quill')
  await desk.ask(ADMIN, CHANGE_ROLES, {
    input: { ...roleChange(kim, '+billing_member').input, reason: 'Year end' },
  })
  await desk.ask(ADMIN, CHANGE_ROLES, roleChange(kim, '-billing_member'))
  await desk.signIn(page, (await addUser(desk, 'Ira Vane', 'auditor|billing_member')).email)
  await page.goto(`${desk.url}/audit`)

  await page.getByRole('link', { name: 'Past access' }).click()
  await expect(page.getByText('Choose a permission, a role or a person')).toBeVisible()
  await expectAccessible(page)
  await press(page, 'Permission')
  await page.getByRole('checkbox', { name: 'See payment methods' }).check()
  await press(page, 'Dates')
  await page.getByLabel('From').fill(new Date().toISOString().slice(0, 10))
  await press(page, 'Apply')
  await page.reload()

  const row = page.getByRole('row', { name: /Kim Quill/ })
  await expect(row).toContainText(/Billing member.*Alex Morgan.*Reason: Year end/)
  await expectAccessible(page)
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')])
  expect(await readFile(await saved.path(), 'utf8')).toMatch(/kim@example.org.*Billing member.*Year end/)

  await page.setViewportSize({ width: 390, height: 800 })
  await expect(row.getByText('Reason: Year end').filter({ visible: true })).toHaveCount(1)
  await expectAccessible(page)
})

test('a deleted role comes back from the log after a preview, and an outdated undo says so', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(5, 0)
  const kim = await addUser(desk, 'Kim Quill')
  const { createRole } = await desk.ask(
    ADMIN,
    'mutation { createRole(input: { title: "Support", permissions: [view_orders] }) { id } }',
  )
  await desk.ask(ADMIN, CHANGE_ROLES, roleChange(kim, `+${createRole.id}`))
  await desk.ask(ADMIN, 'mutation ($id: ID!) { deleteRole(id: $id) }', createRole)
  await desk.signIn(page)
  await page.goto(`${desk.url}/audit`)
  const dialog = page.getByRole('dialog')

  await page.getByText(/gave Kim Quill the role/).click({ position: { x: 500, y: 8 } })
  await expect(page.getByText(/^This cannot be undone/)).toBeVisible()
  await expect(page.getByRole('button', { name: /^Undo/ })).toHaveCount(0)
  await expectAccessible(page)

  await page.getByRole('button', { name: /^Details: Alex Morgan.* deleted the role/ }).click()
  await page.getByRole('button', { name: /^Undo: Alex Morgan.* deleted the role/ }).click()
  await expect(dialog).toContainText('It is undone for Kim Quill.')
  await expect(dialog.getByRole('list', { name: 'Gains' })).toHaveText('See all orders')
  await expectAccessible(page)
  await press(page, 'Undo the change')
  await expect(page.getByText('The change was undone.')).toBeVisible()

  await page.goto(`${desk.url}/roles/${createRole.id}`)
  await expect(page.getByRole('region', { name: 'Members' })).toContainText('Kim Quill')
  await expect(page.getByRole('region', { name: 'History' })).toContainText('deleted the role')
  await expectAccessible(page)
})

test('a leaver is shut out of an account that they let someone in to, then deactivated and erased', async ({
  desk,
  page,
  browser,
}) => {
  await desk.serveCompany(5, 0)
  const pat = await addUser(desk, 'Pat Quill', 'people_manager')
  const sam = await addUser(desk, 'Sam Vane')
  const made = await desk.ask(pat.email, `mutation { createSignInLink(userId: ${sam.id}) { link } }`)
  const patAsSam = await browser.newPage()
  await patAsSam.goto(made.createSignInLink.link)
  await press(patAsSam, 'Sign in')
  await patAsSam.waitForURL('**/welcome')
  await desk.signIn(page)
  await page.goto(`${desk.url}/users/${pat.id}`)

  await choose(page, 'Set a leaving date')
  await page.getByLabel('Last day').fill('2099-01-31')
  await expect(page.getByRole('button', { name: 'Reset sign-in of Sam Vane' })).toBeVisible()
  await expectAccessible(page)
  await press(page, 'Reset sign-in of Sam Vane')
  await expectAccessible(page)
  await press(page, 'Reset sign-in')
  await expect(page.getByRole('textbox', { name: 'Sign-in link' })).toHaveValue(/\/link#./)
  await press(page, 'Done')
  await press(page, 'Save leaving date')
  await expect(page.getByText('Leaves Jan 31, 2099')).toBeVisible()
  await patAsSam.goto(`${desk.url}/account`)
  await patAsSam.waitForURL('**/sign-in*')
  await patAsSam.close()

  await choose(page, 'Deactivate')
  await page.getByLabel('Reason').fill('Pat Quill left early')
  await press(page, 'Deactivate')
  await expect(page.getByText('Reason: Pat Quill left early')).toBeVisible()
  await choose(page, 'Erase')
  await page.getByLabel('Type their e-mail address to confirm').fill(pat.email)
  await expectAccessible(page)
  await press(page, 'Erase for good')

  await expect(page.getByRole('heading', { level: 1 })).toHaveText('An erased person')
  await expect(page.getByRole('main')).not.toContainText(/Pat Quill|pat@/)
  await expectAccessible(page)
})

test('an import warns of an address that its owner changed and has not confirmed', async ({ desk, page }) => {
  await desk.serveCompany(5, 0)
  const pat = await addUser(desk, 'Pat Quill', 'people_manager')
  await desk.signIn(page, pat.email)
  const query = `mutation { updateUser(id: ${pat.id}, input: { email: "new@example.org" }) { id } }`
  await page.request.post(`${desk.url}/graphql`, { data: { query } })
  await desk.signIn(page)
  await page.goto(`${desk.url}/import`)

  const buffer = Buffer.from('name,email,roles\nNew Hire,new@example.org,admin')
  await page.getByLabel('Choose a file').setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer })

  await expect(page.getByRole('table', { name: 'What will change' })).toContainText(
    'This person changed their own e-mail address and has not confirmed it.',
  )
})
