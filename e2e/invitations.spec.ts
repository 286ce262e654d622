import { expect, expectAccessible, test } from './fixtures.ts'

test('an invitation is made, renewed and accepted, and its person is later let back in', async ({
  page,
  desk,
  browser,
}) => {
  await desk.serveCompany(40, 0)
  await desk.signIn(page)
  await page.goto(`${desk.url}/invitations`)
  await page.getByRole('button', { name: 'Invite someone' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Name').fill('Lee Chen')
  await dialog.getByLabel('E-mail').fill('Alex.Morgan@Example.com')
  await dialog.getByRole('checkbox', { name: 'Auditor' }).check()
  await dialog.getByRole('button', { name: 'Create invitation' }).click()
  await expect(dialog.getByLabel('E-mail')).toHaveAccessibleDescription(/already has/)
  await expectAccessible(page)
  await dialog.getByLabel('E-mail').fill('lee@example.com')
  await page.keyboard.press('Enter')
  const first = await dialog.getByLabel('Invitation link').inputValue()
  await expectAccessible(page)
  await dialog.getByRole('button', { name: 'Done' }).click()
  await expect(page.getByRole('button', { name: 'Invite someone' })).toBeFocused()
  await expect(page.getByRole('row', { name: 'Lee Chen' })).toContainText(/Auditor.*Alex Morgan.*Waiting/)
  await expectAccessible(page)

  await page.getByRole('link', { name: 'Lee Chen' }).click()
  await expect(page.getByText('Their link works until')).toBeVisible()
  await page.getByRole('button', { name: 'Renew' }).click()
  await dialog.getByRole('button', { name: 'Renew invitation' }).click()
  const second = await dialog.getByLabel('Invitation link').inputValue()
  await dialog.getByRole('button', { name: 'Done' }).click()

  const lee = await browser.newPage()
  await lee.goto(first)
  await expect(lee.getByRole('heading', { name: 'This link no longer works' })).toBeVisible()
  await lee.goto(second)
  await lee.getByRole('button', { name: 'Accept and sign in' }).click()
  await lee.waitForURL('**/welcome')
  await lee.goto(`${desk.url}/roles/auditor`)
  await expect(lee.getByRole('table').getByRole('link', { name: 'Lee Chen' })).toBeVisible()
  await lee.context().clearCookies()

  await page.reload()
  await page.getByRole('button', { name: 'More actions' }).click()
  await page.getByRole('menuitem', { name: 'New sign-in link' }).click()
  await dialog.getByRole('button', { name: 'Make link' }).click()
  await lee.goto(await dialog.getByRole('textbox', { name: 'Sign-in link' }).inputValue())
  await lee.getByRole('button', { name: 'Sign in' }).click()
  await lee.waitForURL('**/welcome')
  await lee.close()
})
