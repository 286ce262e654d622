import type { Page } from '@playwright/test'
import { TOTP } from 'otpauth'
import { startIdentityProvider } from '../test/identity-provider.ts'
import { startMailServer } from '../test/mail-server.ts'
import { ADMIN, expect, expectAccessible, test } from './fixtures.ts'

const PASSWORD = 'correct horse battery'

function press(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true }).last().click()
}

/** Waits for a heading, and checks the page that shows it. */
async function arriveAt(page: Page, name: string) {
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible()
  await expectAccessible(page)
}

async function enterPassword(page: Page, url: string, email: string) {
  await page.context().clearCookies()
  await page.goto(url)
  await page.getByLabel('E-mail').fill(email)
  await page.getByLabel('Password').fill(PASSWORD)
  await press(page, 'Sign in')
}

async function turnOnTwoStep(page: Page) {
  await expect(page.getByRole('img', { name: 'QR code of the key' })).toBeVisible()
  await arriveAt(page, 'Turn on two-step sign-in')
  const app = new TOTP({ secret: await page.getByLabel('Or type this key').inputValue() })
  await page.getByLabel('Six-digit code').fill(app.generate())
  await press(page, 'Turn on')
  await arriveAt(page, 'Save your recovery codes')
  const recoveryCodes = await page.getByRole('dialog').getByRole('listitem').allTextContents()
  await press(page, 'I have saved them')
  return recoveryCodes
}

test('the first administrator sets up, turns on two-step sign-in, loses the phone and gets back in', async ({
  desk,
  page,
}) => {
  const email = 'ada@example.com'
  const { output } = await desk.serve()
  await expect.poll(() => output.stdout).toContain('/link#')
  await page.goto(output.stdout.match(/\S+\/link#\w+/)?.[0] ?? '')
  await arriveAt(page, 'Set up your company')
  await page.getByLabel('Your name').fill('Ada')
  await page.getByLabel('E-mail').fill(email)
  await page.getByLabel('Password').fill(PASSWORD)
  await page.getByLabel('Company name').fill('Acme')
  await press(page, 'Create company')
  await expect(page).toHaveURL(`${desk.url}/`)

  await enterPassword(page, `${desk.url}/account`, email)
  await press(page, 'Turn on')
  await page.getByRole('dialog').getByLabel('Current password').fill(PASSWORD)
  await press(page, 'Continue')
  const [recoveryCode = ''] = await turnOnTwoStep(page)

  await enterPassword(page, `${desk.url}/account`, email)
  await arriveAt(page, 'Enter your code')
  await page.getByLabel('Code').fill('wrong')
  await press(page, 'Sign in')
  await expect(page.getByRole('alert')).toContainText('That code is wrong')
  await page.getByLabel('Code').fill(recoveryCode)
  await press(page, 'Sign in')
  await expect(page.getByText('9 recovery codes left')).toBeVisible()
  const devices = page.getByRole('region', { name: 'Signed-in devices' }).getByRole('listitem')
  await expect(devices).toHaveCount(2)
  await arriveAt(page, 'Your account')
  await press(page, 'Sign out everywhere else')
  await expect(devices).toHaveText([/This browser/])

  await page.context().clearCookies()
  await page.goto(await desk.run('link', email, '--url', desk.url))
  await press(page, 'Sign in')
  await arriveAt(page, "You're signed in")
  await page.getByRole('link', { name: 'turn off two-step sign-in' }).click()
  await press(page, 'Turn off')
  await expect(page.getByRole('dialog')).toBeVisible()
  await press(page, 'Turn off')
  await expect(page.getByText('Two-step sign-in is off.')).toBeVisible()
})

test('someone without a password gets a link by mail and chooses one', async ({ desk, page }) => {
  const inbox = await startMailServer()
  await desk.run('admin', ADMIN)
  const { output } = await desk.serve('--smtp-url', inbox.url, '--mail-from', 'access@example.com')

  await page.goto(desk.url)
  await page.getByRole('link', { name: 'No password, or forgotten it?' }).click()
  await expect(page.getByRole('button', { name: 'Send link' })).toBeVisible()
  await page.getByLabel('E-mail').fill(ADMIN)
  await press(page, 'Send link')
  await expect(page.getByText('a link is on its way')).toBeVisible()
  await arriveAt(page, 'Reset your password')

  const { link } = await inbox.next()
  await page.goto(link)
  await arriveAt(page, 'Sign in to My company')
  await press(page, 'Sign in')
  await page.getByLabel('New password').fill(PASSWORD)
  await press(page, 'Save password')
  await expect(page).toHaveURL(`${desk.url}/`)
  await enterPassword(page, desk.url, ADMIN)
  await expect(page).toHaveURL(`${desk.url}/`)

  await page.goto(link)
  await arriveAt(page, 'This link no longer works')
  expect(output.stderr).not.toContain(new URL(link).hash.slice(1))
  await inbox.close()
})

test('single sign-on under a sub-path leads back to where one was going', async ({ desk, page }) => {
  await desk.run('admin', ADMIN)
  await desk.serve()
  const home = `${desk.url}/access`
  const provider = await startIdentityProvider([home])
  const flags = ['--url', home, '--oidc-issuer', provider.issuer, '--oidc-name', 'Acme ID']
  flags.push('--oidc-client-id', provider.clientId, '--oidc-client-secret', provider.clientSecret)
  await desk.serve(...flags)

  async function signOn(email: string) {
    provider.account = { sub: email, email, email_verified: true }
    await page.context().clearCookies()
    await page.goto(`${home}/account`)
    await page.getByRole('link', { name: 'Continue with Acme ID' }).click()
    await press(page, 'Allow')
  }

  await signOn('stranger@example.com')
  await expect(page.getByRole('alert')).toContainText('That account has no access here')
  await arriveAt(page, 'Sign in')

  const { output } = await desk.serve(...flags, '--passwords', 'off')
  await signOn(ADMIN)
  await expect(page.getByText('with single sign-on')).toBeVisible()
  await expect(page).toHaveURL(`${home}/account`)
  await expect(page.getByLabel('New password')).toHaveCount(0)
  await press(page, 'Turn on')
  await press(page, 'Continue')
  const [recoveryCode = ''] = await turnOnTwoStep(page)

  await signOn(ADMIN)
  await page.getByLabel('Code').fill(recoveryCode)
  await arriveAt(page, 'Sign in to My company')
  await press(page, 'Sign in')
  await expect(page).toHaveURL(`${home}/account`)
  expect(output.stderr).not.toContain('code=')
  provider.close()
})
