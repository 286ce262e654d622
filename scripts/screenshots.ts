// Refreshes docs/images from the demo company. Run it with `npm run screenshots`.
import { mkdir } from 'node:fs/promises'
import { resolve } from 'node:path'
import { chromium, type Locator, type Page } from '@playwright/test'
import { chromiumPath } from '../test/browsers.ts'
import { roledesk, startServer } from '../test/built.ts'
import { createDatabase } from '../test/database.ts'

const FOLDER = resolve(import.meta.dirname, '../docs/images')
const ADMIN = 'alex.morgan@example.com'

async function save(name: string, subject: Page | Locator, page: Page): Promise<void> {
  await page.mouse.move(0, 0)
  await page.locator('[aria-busy=true], [aria-label=Loading]').first().waitFor({ state: 'detached' })
  await subject.screenshot({ path: `${FOLDER}/${name}.png`, animations: 'disabled' })
  console.error(`${name}.png`)
}

/** One afternoon's work, so that each picture follows from the one before. */
async function tour(page: Page): Promise<void> {
  const dialog = page.getByRole('dialog')
  const tick = (name: string): Promise<void> => page.getByRole('checkbox', { name, exact: true }).click()
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click()
  const shown = (text: string | RegExp): Promise<void> => page.getByText(text).first().waitFor()

  await page.goto('/')
  await shown('only administrator')
  await save('home', page, page)

  await page.goto('/users')
  await shown(/ of \d+/)
  await save('users', page, page)

  await page.getByRole('link', { name: 'Teams' }).click()
  await page.getByRole('link', { name: 'Northern hiring panel' }).click()
  await shown(/ of \d+/)
  await save('team', page, page)

  await page.goto('/resources/office/berlin')
  await shown(/and \d+ others/)
  await save('resource', page, page)

  // Someone with the role as their own, and no team that gives it too.
  await page.goto('/users?role=billing_member&status=ACTIVE')
  await page
    .getByRole('row')
    .filter({ has: page.getByTitle('Billing member', { exact: true }) })
    .locator('[data-row-link]')
    .first()
    .click()
  await press('Change roles')
  await tick('Billing member')
  await tick('People manager')
  await dialog.getByLabel('How long People manager lasts').selectOption('For 30 days')
  await dialog.getByLabel('Reason').fill('Covers for the people team')
  await shown('Gains')
  await save('role-editor', dialog, page)
  await tick('Billing member')
  await press('Save')
  await press('Dismiss')
  await shown('Invite users')
  await save('user', page, page)

  await page.goto('/roles/billing_member')
  await page.getByRole('link', { name: 'Make a copy' }).click()
  await page.getByLabel('Title').fill('Support desk')
  await page.getByLabel('Description').fill("Answers customers' questions about their orders.")
  await tick('See the sales report')
  await press('Create role')
  await shown('Nobody has this role')
  const rolePage = page.url()

  await page.goto('/audit')
  await shown('Support desk')
  await save('audit-log', page, page)
  for (const name of [/^Details: .*People manager/, /^Undo: .*People manager/])
    await page.getByRole('button', { name }).first().click()
  await shown('Roles removed')
  await save('undo', dialog, page)

  await page.goto('/audit/access?permission=view_billing_method')
  await press('Dates')
  await press('Last month')
  await shown(/ of \d+/)
  await save('past-access', page, page)

  await page.goto('/users?role=hiring_member')
  await shown(/ of \d+/)
  await tick('Select everybody on this page')
  await press('Grant roles')
  await tick('Support desk')
  await shown('Gains')
  await dialog.getByRole('button', { name: 'Grant' }).click()
  await shown('Roles changed for')

  await page.goto(`${rolePage}/edit`)
  await tick('See payment methods')
  await tick('Invite users')
  await shown('Gains')
  await shown('Loses')
  await page.evaluate(() => scrollTo(0, 0))
  await save('custom-role', page, page)

  await page.goto('/roles/matrix')
  await shown('Invite users')
  await save('matrix', page, page)
}

await mkdir(FOLDER, { recursive: true })
const database = await createDatabase('sqlite')
const server = await startServer(['--demo', '--db', database.location])
const browser = await chromium.launch({ executablePath: chromiumPath })
try {
  const page = await browser.newPage({
    baseURL: server.url,
    viewport: { width: 1440, height: 880 },
    locale: 'en-US',
    timezoneId: 'UTC',
  })
  await page.goto(await roledesk('link', ADMIN, '--url', server.url, '--db', database.location))
  await page.getByRole('button', { name: 'Sign in' }).click()
  await page.waitForURL((url) => url.pathname !== '/link')
  await page.goto('/account')
  await page.getByLabel('New password').fill(crypto.randomUUID())
  await page.getByRole('button', { name: 'Save password' }).click()
  await page.getByText('Password saved').waitFor()
  await tour(page)
} finally {
  await browser.close()
  await server.stop()
  await database.remove()
}
