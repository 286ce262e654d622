import type { Page } from '@playwright/test'
import { TOTP } from 'otpauth'
import { ADMIN, expect, expectAccessible, test } from './fixtures.ts'

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const open = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first().click()

test('an admin connects a directory, sees what it manages and was refused, and disconnects it', async ({
  page,
  desk,
}) => {
  await desk.serveCompany(20, 10)
  await desk.signIn(page)
  await desk.ask(ADMIN, 'mutation { createTeam(input: { name: "Finance" }) { id } }')
  await page.goto(desk.url)
  await press(page, 'More')
  await open(page, 'Directory')
  await expect(page.getByText('No directory is connected')).toBeVisible()
  await expectAccessible(page)
  await press(page, 'Connect a directory')
  await press(page, 'Create token')
  const shown = page.getByRole('dialog', { name: "Copy the directory's token" })
  const address = await shown.getByLabel('SCIM address').inputValue()
  const token = await shown.getByLabel('Token', { exact: true }).inputValue()
  await expectAccessible(page)
  await press(page, 'Done')

  const post = (path: string, body: object) =>
    fetch(address + path, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/scim+json' },
      body: JSON.stringify(body),
    })
  const olive = await (
    await post('/Users', { userName: 'olive@example.com', displayName: 'Olive Oak' })
  ).json()
  await post('/Groups', { displayName: 'Oslo office', members: [{ value: olive.id }] })
  await post('/Groups', { displayName: 'Finance' })
  await page.reload()
  await expect(page.getByText('1 person and 1 team')).toBeVisible()
  await expect(page.getByRole('row', { name: /Finance/ })).toContainText('Rename that team, or the group.')
  await expectAccessible(page)

  await open(page, 'Teams')
  await open(page, 'Oslo office')
  await expect(page.getByText("name and members come from the company's directory")).toBeVisible()
  await expect(page.getByRole('button', { name: 'Add people' })).toHaveCount(0)
  await expectAccessible(page)
  await open(page, 'Olive Oak')
  await expect(page.getByText('directory manages this person')).toBeVisible()
  await press(page, 'More actions')
  await page.getByRole('menuitem', { name: 'Edit details' }).click()
  await expect(page.getByLabel('Name', { exact: true })).not.toBeEditable()
  await expectAccessible(page)
  await press(page, 'Close')

  await open(page, 'Directory')
  await press(page, 'Disconnect')
  await expectAccessible(page)
  await press(page, 'Disconnect')
  await expect(page.getByText('No directory is connected')).toBeVisible()
  expect((await post('/Groups', { displayName: 'Late' })).status).toBe(401)
  await open(page, 'Teams')
  await open(page, 'Oslo office')
  await expect(page.getByRole('button', { name: 'Add people' })).toBeVisible()
})

async function setUpTwoStep(page: Page) {
  await press(page, 'Continue')
  const app = new TOTP({ secret: await page.getByLabel('Or type this key').inputValue() })
  await page.getByLabel('Six-digit code').fill(app.generate())
  await press(page, 'Turn on')
  await expect(
    page.getByRole('dialog', { name: 'Save your recovery codes' }).getByRole('listitem'),
  ).toHaveCount(10)
}

test('requiring two-step sign-in leads a colleague through its set-up, and back to their page', async ({
  page,
  desk,
  browser,
}) => {
  await desk.serveCompany(20, 10)
  await desk.signIn(page)
  const input = { name: 'Olive Oak', email: 'olive@example.com', grant: [{ roleId: 'auditor' }] }
  await desk.ask(ADMIN, 'mutation ($input: InviteInput!) { inviteUser(input: $input) { link } }', { input })
  const theirs = await (await browser.newContext()).newPage()
  await desk.signIn(theirs, input.email)
  await theirs.goto(`${desk.url}/users`)
  await expect(theirs.getByText('1–21 of 21')).toBeVisible()

  await page.goto(`${desk.url}/company`)
  await page.getByRole('main').getByRole('link', { name: 'Your account' }).click()
  await press(page, 'Turn on')
  await setUpTwoStep(page)
  await press(page, 'I have saved them')
  await open(page, 'Company')
  await press(page, 'Require two-step sign-in')
  await expectAccessible(page)
  await press(page, 'Require it')

  await expect(theirs.getByRole('heading', { name: 'Set up two-step sign-in' })).toBeVisible()
  await expectAccessible(theirs)
  await press(theirs, 'Set it up')
  await setUpTwoStep(theirs)
  await expect(theirs.getByText('1–21 of 21')).toBeVisible()
  await press(theirs, 'I have saved them')
  await theirs.context().close()
})
