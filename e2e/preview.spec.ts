import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { PASSWORD } from '../mocks/personas.ts'
import { ADMIN, expect, expectAccessible } from './fixtures.ts'
import { choose, loadingSigns, settled, test } from './preview-fixtures.ts'

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true })
const title = (page: Page) => page.getByRole('heading', { level: 1 })
const nameField = (page: Page) => page.getByLabel('Name', { exact: true })

async function open(page: Page, url: string) {
  await page.goto(url)
  await settled(page)
}

async function renameCompany(page: Page, name: string) {
  await nameField(page).fill(name)
  await button(page, 'Save changes').click()
  await expect(page.getByText('Company profile saved.')).toBeVisible()
}

test('a deep link answers after a hard reload, and after the tab was frozen and its workers stopped', async ({
  page,
  site,
}) => {
  await open(page, `${site}?as=auditor#/users/1`)
  await expect(title(page)).toHaveText('Alex Morgan')

  const devtools = await page.context().newCDPSession(page)
  await Promise.all([page.waitForEvent('load'), devtools.send('Page.reload', { ignoreCache: true })])
  await expect(title(page)).toHaveText('Alex Morgan')

  await devtools.send('ServiceWorker.enable')
  await devtools.send('ServiceWorker.stopAllWorkers')
  for (const state of ['frozen', 'active'] as const)
    await devtools.send('Page.setWebLifecycleState', { state })
  await link(page, 'Orders').click()
  await expect(page.getByText('1–50 of 4,200')).toBeVisible()
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([])
})

test('it works on a plain http host that knows no file types, in a browser that stores nothing', async ({
  page,
  site,
}) => {
  const plain = site.replace('127.0.0.1', 'files.test')
  await page.route('**/*', async (route) => {
    const response = await route.fetch({ url: route.request().url().replace(plain, site) })
    const unknown = route.request().url().endsWith('.wasm')
    await route.fulfill({ response, ...(unknown && { contentType: 'application/octet-stream' }) })
  })
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'sessionStorage', 'localStorage']) {
      Object.defineProperty(window, name, {
        configurable: true,
        get() {
          throw new DOMException('Blocked', 'SecurityError')
        },
      })
    }
  })
  await open(page, `${plain}?data=empty#/company`)
  expect(await page.evaluate(() => isSecureContext)).toBe(false)
  await renameCompany(page, 'Plain')
})

test("the toolbar's choices go into the address, and stay there as one moves about", async ({
  page,
  site,
}) => {
  await open(page, `${site}?data=empty#/orders`)
  await choose(page, { 'Signed in as': 'Auditor', Data: 'Awkward', Network: 'One field failing' })
  await link(page, 'Users').click()
  await expect(page).toHaveURL(`${site}?data=awkward&as=auditor&network=one-field#/users`)
  await expect(page.getByText('<b>Bold</b>').first()).toBeVisible()
  await expect(button(page, 'Invite someone')).toHaveCount(0)
  await link(page, 'Orders').click()
  await expect(page.getByText("Couldn't load")).toHaveCount(40)

  await choose(page, { Network: 'Slow' })
  await expect(loadingSigns(page).first()).toBeVisible()
  await settled(page)
  await choose(page, { Network: 'Offline' })
  await expect(page.getByText("The server can't be reached")).toBeVisible()
  await button(page, /^Preview/).click()
  await expectAccessible(page)

  await page.goto(`${site}?data=huge`)
  await expect(page.getByText('The address has data=huge. Use one of: typical,')).toBeVisible()
})

test('an edit survives a reload, until Reset', async ({ page, site }) => {
  await open(page, `${site}?data=empty#/company`)
  await renameCompany(page, 'Edited')
  await page.reload()
  await expect(nameField(page)).toHaveValue('Edited')

  await button(page, /^Preview/).click()
  await button(page, 'Reset edits').click()
  await expect(nameField(page)).toHaveValue('Fernhill Supply')
})

test('a reset reaches the other tab, and each stays who it was', async ({ page, site }) => {
  const tabs = [page, await page.context().newPage()]
  for (const tab of tabs) await open(tab, `${site}#/company`)
  await renameCompany(page, 'Edited')

  await button(page, /^Preview/).click()
  const reloaded = tabs.map((tab) => tab.waitForEvent('load'))
  await button(page, 'Reset edits').click()
  await Promise.all(reloaded)
  for (const tab of tabs) await settled(tab)

  for (const tab of tabs) await expect(nameField(tab)).toHaveValue('Fernhill Supply')
  for (const tab of tabs) {
    await link(tab, 'Users').click()
    await expect(tab.getByText(/^1–\d+ of /)).toBeVisible()
    await expect(tab).toHaveURL(`${site}#/users`)
  }
})

test('a stored preview that another build made, or that is damaged, is replaced', async ({ page, site }) => {
  await open(page, `${site}?data=empty#/company`)
  for (const damage of [
    { fingerprint: 'older' },
    { bytes: new Uint8Array(5000).fill(7) },
    { bytes: 'text' },
  ]) {
    await renameCompany(page, 'Edited')
    await page.evaluate(async (damage) => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
      const database = await done(indexedDB.open('roledesk preview /team/preview/'))
      const store = database.transaction('databases', 'readwrite').objectStore('databases')
      store.put({ ...(await done(store.get('empty'))), ...damage }, 'empty')
      await new Promise((resolve) => store.transaction.addEventListener('complete', resolve))
    }, damage)
    await page.reload()
    await expect(nameField(page)).toHaveValue('Fernhill Supply')
  }
})

test('a role given in one tab reaches its holder in another, by the subscription', async ({ page, site }) => {
  await open(page, `${site}?data=empty&as=no-role#/users`)
  await expect(page.getByText("You don't have access to this")).toBeVisible()

  const admin = await page.context().newPage()
  await open(admin, `${site}?data=empty#/users/2`)
  await button(admin, 'Change roles').click()
  await admin.getByRole('checkbox', { name: 'Auditor' }).click()
  await button(admin, 'Save roles').click()

  await expect(page.getByText('Your access has changed.')).toBeVisible()
  await expect(page.getByText('1–2 of 2')).toBeVisible()
  await expect(admin).toHaveURL(`${site}?data=empty#/users/2`)
})

test('a file can be imported, and exported again', async ({ page, site }) => {
  await open(page, `${site}?data=empty#/import`)
  const buffer = Buffer.from('email,name\nlucja@example.com,Łucja Nowak\n')
  await page.locator('input[type=file]').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer })
  await button(page, /^Import/).click()
  await link(page, 'See users').click()

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()])
  expect(readFileSync(await download.path(), 'utf8')).toContain('lucja@example.com,Łucja Nowak')
})

test('signing in by password or by a mailed link works, and the address follows', async ({ page, site }) => {
  await open(page, `${site}?data=empty&as=signed-out#/company`)
  await page.getByLabel('E-mail').fill(ADMIN)
  await page.getByLabel('Password').fill(PASSWORD)
  await button(page, 'Sign in').click()
  await expect(page).toHaveURL(`${site}?data=empty#/company`)

  await button(page, /Alex Morgan/).click()
  await page.getByRole('menuitem', { name: 'Sign out' }).click()
  await page.getByRole('link', { name: /forgot/i }).click()
  await expect(page).toHaveURL(`${site}?data=empty&as=signed-out#/forgot-password`)
  await expect(page.getByLabel('Password')).toHaveCount(0)
  await page.getByLabel('E-mail').fill(ADMIN)
  await page.keyboard.press('Enter')
  await button(page, /^Preview/).click()
  await page.getByText(`E-mail to ${ADMIN}`).click()
  await link(page, 'Open the link').click()
  await button(page, 'Sign in').click()
  await expect(title(page)).toHaveText("You're signed in")
})

test('single sign-on can be seen to fail, and then leads on to the page that was asked for', async ({
  page,
  site,
}) => {
  await open(page, `${site}?data=single-sign-on&as=signed-out#/teams`)
  await link(page, 'Continue with Fernhill ID').click()
  await link(page, 'An unverified address').click()
  await expect(page.getByText('has not verified your e-mail address')).toBeVisible()
  await link(page, 'Continue with Fernhill ID').click()
  await expect(title(page)).toHaveText('Fernhill ID')
  await expectAccessible(page)
  await link(page, 'Sign in as Alex Morgan').click()
  await expect(title(page)).toHaveText('Teams')
})

test('a company can be set up from nothing, and its administrator outlasts a reload', async ({
  page,
  site,
}) => {
  await open(page, `${site}?data=empty`)
  await choose(page, { Data: 'Not set up' })
  await page.getByLabel('Your name').fill('Kim Lee')
  await page.getByLabel(/e-mail/i).fill('kim@example.com')
  await page.getByLabel('Company name').fill('Lee & Co')
  await button(page, 'Create company').click()
  await expect(page).toHaveURL(`${site}?as=kim%40example.com&data=new#/`)
  await page.reload()
  await expect(page.getByText('Signed in as Kim Lee.')).toBeVisible()
})

test('with no company, the toolbar has the set-up link', async ({ page, site }) => {
  await page.goto(`${site}?data=new`)
  await button(page, /^Preview/).click()
  await page.getByRole('link', { name: 'Open the set-up link' }).click()
  await expect(page.getByLabel('Company name')).toBeVisible()
})

test('the large data set is made, searched and stored in a worker, and takes an import', async ({
  page,
  site,
}) => {
  test.slow()
  // This reaches the page alone, so only a worker can store the edits.
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }))
  await page.goto(`${site}?data=large#/users`)
  await expect(page.getByText(/^1–50 of 100,0\d\d$/)).toBeVisible({ timeout: 300_000 })
  await page.getByRole('searchbox').fill(ADMIN)
  await expect(page.getByText('1–1 of 1', { exact: true })).toBeVisible()

  await page.goto(`${site}?data=large#/import`)
  const buffer = Buffer.from('email,name\nlucja@lee.example,Łucja Lee\n')
  await page.locator('input[type=file]').setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer })
  await button(page, /^Import/).click()
  await link(page, 'See users').click()
  await page.getByRole('searchbox').fill('lucja@lee.example')
  await expect(page.getByText('1–1 of 1', { exact: true })).toBeVisible({ timeout: 60_000 })
  await page.reload()
  await expect(link(page, 'Łucja Lee')).toBeVisible({ timeout: 60_000 })
})
