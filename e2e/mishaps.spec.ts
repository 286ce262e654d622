import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { roledesk, startServer } from '../test/built.ts'
import { createDatabase } from '../test/database.ts'
import { ADMIN, type Desk, expect, expectAccessible, test } from './fixtures.ts'

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })

async function open(page: Page, desk: Desk, path: string) {
  await desk.serveCompany(60, 20)
  await desk.signIn(page)
  await page.goto(desk.url + path)
}

test('a script that failed to load once is there after Retry', async ({ page, desk }) => {
  await page.route('**/orders-page-*.js', (route) => route.abort())
  await open(page, desk, '/users')
  await page.getByRole('link', { name: 'Orders', exact: true }).click()
  await expect(button(page, 'Retry')).toBeVisible()

  await page.unrouteAll()
  await button(page, 'Retry').click()

  await expect(page.getByText('1–20 of 20')).toBeVisible()
})

test('a filter that searches takes typing the first time that it opens', async ({ page, desk }) => {
  await open(page, desk, '/audit')
  await button(page, 'About').click()
  await expect(page.getByRole('combobox', { name: 'Find a person' })).toBeFocused()
})

test('what changed in another tab shows on coming back', async ({ page, desk }) => {
  await open(page, desk, '/users?q=yara fernandez')
  const row = page.locator('tbody tr')
  await expect(row).toHaveCount(1)
  await expect(row).not.toContainText('Deactivated')
  await desk.ask(
    ADMIN,
    'mutation { setUsersActive(input: { userIds: [], filter: { search: "yara fernandez" }, active: false }) { changed } }',
  )

  await page.evaluate(() => window.dispatchEvent(new Event('focus')))

  await expect(row).toContainText('Deactivated')
})

test('a few keys lead from a tick to Grant roles, and the focus returns after saving', async ({
  page,
  desk,
}) => {
  // The bar's code comes only after the keys.
  let release = () => {}
  const pressed = new Promise<void>((resolve) => {
    release = resolve
  })
  await page.route('**/selection-bar-*.js', (route) => pressed.then(() => route.continue()))
  await open(page, desk, '/users?sort=-name')
  const first = page.locator('tbody').getByRole('checkbox').first()
  await first.focus()

  for (const key of ['Space', 'Tab', 'Enter']) await page.keyboard.press(key)
  release()
  await expect(button(page, 'Grant roles')).toBeFocused()
  await page.keyboard.press('Enter')
  await page.getByRole('checkbox', { name: 'Premium' }).press('Space')
  await button(page, 'Grant to 1 person').press('Enter')

  await expect(page.getByText('Roles changed for 1 person.')).toBeVisible()
  await expect(first).toBeFocused()
})

test('search waits for an input method to finish its word', async ({ page, desk }) => {
  await open(page, desk, '/users')
  await page.clock.install()
  await page.getByRole('searchbox').focus()
  const keyboard = await page.context().newCDPSession(page)

  await keyboard.send('Input.imeSetComposition', { text: 'yamada', selectionStart: 6, selectionEnd: 6 })
  await page.clock.runFor(2000)
  await expect(page.getByRole('searchbox')).toHaveValue('yamada')
  expect(page.url()).not.toContain('q=')

  await keyboard.send('Input.insertText', { text: '山田' })
  await expect(page).toHaveURL(/q=%E5%B1%B1%E7%94%B0$/)
})

test('what is typed before the finder has loaded is not lost', async ({ page, desk }) => {
  let release = () => {}
  const held = new Promise<void>((resolve) => {
    release = resolve
  })
  await page.route('**/finder-*.js', (route) => held.then(() => route.continue()))
  await open(page, desk, '/users')
  await expect(page.getByText('1–50 of 60')).toBeVisible()

  await page.keyboard.type('/audi')
  release()

  await expect(page.getByRole('combobox')).toHaveValue('audi')
  await expect(page.getByRole('option', { name: /^Auditor/ })).toBeVisible()
  await expectAccessible(page)
})

test("a time zone is found by today's name", async ({ page, desk }) => {
  await open(page, desk, '/company')
  await page.getByRole('combobox', { name: 'Time zone' }).fill('kyiv')
  await page.getByRole('option', { name: 'Europe/Kyiv' }).click()
  await button(page, 'Save changes').click()
  await expect(page.getByText('Company profile saved.')).toBeVisible()

  await page.reload()

  await expect(page.getByRole('combobox', { name: 'Time zone' })).toHaveValue('Europe/Kyiv')
})

test('signing in to a second server on the same host leaves the first signed in', async ({ page, desk }) => {
  await open(page, desk, '/users')
  const database = await createDatabase('sqlite')
  const where = ['--db', database.location]
  await roledesk('seed', '--users', '5', '--orders', '5', ...where)
  const other = await startServer([...where, '--port', '0'])
  try {
    await page.goto(await roledesk('link', ADMIN, '--url', other.url, ...where))
    await button(page, 'Sign in').click()
    await page.getByRole('link', { name: 'Skip for now' }).click()

    for (const [url, rows] of [
      [desk.url, '1–50 of 60'],
      [other.url, '1–5 of 5'],
    ]) {
      await page.goto(`${url}/users`)
      await expect(page.getByText(rows)).toBeVisible()
    }
  } finally {
    await page.goto('about:blank')
    await other.stop()
    await database.remove()
  }
})

test("at 200% zoom nothing covers the role editor's controls, and a phone keeps an order's status", async ({
  page,
  desk,
}) => {
  await page.setViewportSize({ width: 640, height: 360 })
  await open(page, desk, '/users/2')
  await button(page, 'Change roles').click()
  await expect(page.getByRole('checkbox')).toHaveCount(6)
  for (const box of await page.getByRole('checkbox').all()) {
    await box.focus()
    expect(
      await box.evaluate((input) => {
        const { x, y } = input.getBoundingClientRect()
        return document.elementFromPoint(x + 8, y + 8) === input
      }),
    ).toBe(true)
  }

  await page.setViewportSize({ width: 390, height: 800 })
  await page.goto(`${desk.url}/orders`)
  await expect(page.getByRole('columnheader', { name: 'Status' })).toBeVisible()
  const names = page.locator('tbody td:first-child bdi')
  await expect(names).toHaveCount(20)
  expect(
    await names.evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth).length),
  ).toBe(0)
})

test('imported people are invited with a file of links, and one of them signs in', async ({ page, desk }) => {
  await open(page, desk, '/import')
  const csv = 'email,name\nbo@example.com,Bo Imported\ncy@example.com,Cy Imported'
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) })
  await button(page, 'Import 2 users').click()
  await button(page, 'Invite them').click()
  await expectAccessible(page)
  await button(page, /^Make \d+ links/).click()

  const download = page.waitForEvent('download')
  await button(page, 'Download the links').click()
  const links = readFileSync(await (await download).path(), 'utf8')

  await page.context().clearCookies()
  await page.goto(links.match(/bo@example\.com,([^,]+)/)?.[1] ?? '')
  await button(page, /sign in/i).click()
  await page.getByRole('link', { name: 'Skip for now' }).click()
  await expect(page.getByText('Signed in as Bo Imported.')).toBeVisible()
})
