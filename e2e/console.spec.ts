import type { Page } from '@playwright/test'
import { CHINOOK_ADMIN, chinookAnswers, chinookFile, chinookFolder } from '../test/chinook.ts'
import { ADMIN, type Desk, expect, expectAccessible, test } from './fixtures.ts'

const rowsOf = (page: Page) => page.locator('tbody tr')
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })

async function openUser(page: Page, search: string) {
  await page.getByRole('searchbox').fill(search)
  await expect(page.getByText('1–1 of 1', { exact: true })).toBeVisible()
  await expect(rowsOf(page)).toHaveCount(1)
  await rowsOf(page).getByRole('link').click()
}

async function toggleRoles(page: Page, ...roles: string[]) {
  await button(page, 'Change roles').click()
  for (const name of roles) await page.getByRole('checkbox', { name }).click()
  await expect(page.getByRole('list', { name: /Gains|Loses/ }).first()).toBeVisible()
}

/** Every order's total by its number, read page by page. */
async function readOrders(page: Page, count: number) {
  const totals: Record<string, string> = {}
  for (let start = 1; start <= count; start += 50) {
    if (start > 1) await button(page, 'Next page').click()
    await expect(page.getByText(`${start}–${Math.min(start + 49, count)} of ${count}`)).toBeVisible()
    const numbers = await rowsOf(page).locator('[data-row-link]').allTextContents()
    const amounts = await rowsOf(page).locator('td:last-child').allTextContents()
    for (const [row, number] of numbers.entries()) totals[number] = amounts[row].replace(/[^\d.]/g, '')
  }
  await expect(button(page, 'Next page')).toBeDisabled()
  return totals
}

async function someoneWithNoRole(desk: Desk, admin = ADMIN) {
  const { users } = await desk.ask(
    admin,
    '{ users(first: 200) { edges { node { id email status roles { id } orders { totalCount } } } } }',
  )
  return users.edges
    .map(({ node }) => node)
    .find((user) => user.status === 'ACTIVE' && user.roles.length === 0 && user.orders.totalCount > 0)
}

/** Finds a user, gives them two roles, reads all orders, restarts the server, and visits as someone with no role. */
async function walkTheSpine(page: Page, desk: Desk, { admin, search, email, orders }) {
  await page.goto(await desk.run('link', admin, '--url', desk.url))
  await button(page, 'Sign in').click()
  await page.getByRole('link', { name: 'Skip for now' }).click()
  await page.getByRole('link', { name: 'Users', exact: true }).click()
  await openUser(page, search)
  await toggleRoles(page, 'Auditor', 'Premium')
  await expectAccessible(page)
  await button(page, 'Save roles').click()
  await expect(page.getByRole('table', { name: 'Roles' }).getByRole('link')).toHaveText([
    'Auditor',
    'Premium',
  ])

  await page.getByRole('link', { name: 'Orders', exact: true }).click()
  const totals = await readOrders(page, orders)

  const permissions = async () => (await desk.ask(email, '{ me { permissions } }')).me.permissions
  const granted = expect.arrayContaining(['view_audit_log', 'view_premium_content'])
  expect(await permissions()).toEqual(granted)
  await desk.serve()
  expect(await permissions()).toEqual(granted)

  const customer = await someoneWithNoRole(desk, admin)
  await desk.signIn(page, customer.email)
  await page.goto(`${desk.url}/orders`)
  await expect(page.getByText('The orders that you placed.')).toBeVisible()
  await readOrders(page, customer.orders.totalCount)
  return totals
}

test('an administrator gives someone two roles and pages through every order', async ({ page, desk }) => {
  await desk.serveCompany(120, 130)
  const { email } = await someoneWithNoRole(desk)

  const totals = await walkTheSpine(page, desk, { admin: ADMIN, search: email, email, orders: 130 })

  const { orders } = await desk.ask(
    ADMIN,
    '{ orders(first: 200) { edges { node { number total { amount } } } } }',
  )
  expect(totals).toEqual(Object.fromEntries(orders.edges.map(({ node }) => [node.number, node.total.amount])))
})

test("the same journey on Chinook agrees with Chinook's own figures", async ({ page, desk }) => {
  test.skip(!chinookFolder, 'ROLEDESK_CHINOOK is not set')
  const answers = chinookAnswers()
  for (const kind of ['users', 'orders']) await desk.run('import', kind, chinookFile(`${kind}.csv`))
  await desk.serve()

  await desk.signIn(page, CHINOOK_ADMIN)
  await page.goto(`${desk.url}/users`)
  await expect(page.getByText(`1–50 of ${answers.users}`)).toBeVisible()
  for (const [search, emails] of Object.entries<string[]>(answers.search)) {
    await page.getByRole('searchbox').fill(search)
    await expect(rowsOf(page).getByText('@')).toHaveText(emails)
  }

  const journey = {
    admin: CHINOOK_ADMIN,
    search: 'goncalves',
    email: answers.search.goncalves[0],
    orders: answers.orders,
  }
  expect(await walkTheSpine(page, desk, journey)).toEqual(answers.orderTotals)
})

test('everybody who matches is given a role for a week, and Undo takes it back', async ({ page, desk }) => {
  await desk.serveCompany()
  const count = async (filter: string) =>
    (await desk.ask(ADMIN, `{ users(filter: ${filter}) { totalCount } }`)).users.totalCount
  const [active, before] = [await count('{ statusIn: [ACTIVE] }'), await count('{ roleIn: ["premium"] }')]
  await desk.signIn(page)
  await page.goto(`${desk.url}/users?status=ACTIVE`)

  await rowsOf(page).getByRole('checkbox').first().check()
  await button(page, 'Next page').click()
  await expect(page.getByText(/^51–/)).toBeVisible()
  await rowsOf(page).getByRole('checkbox').first().check()
  await expect(page.getByText('2 selected')).toBeVisible()
  await expectAccessible(page)
  await button(page, `Select all ${active} instead`).click()
  await rowsOf(page).getByRole('checkbox').first().uncheck()
  await expect(page.getByText('Only people on this page are still selected.')).toBeVisible()
  await button(page, `Select all ${active}`).click()
  await button(page, 'Grant roles').click()
  await page.getByRole('checkbox', { name: 'Premium' }).check()
  await page.getByLabel('How long Premium lasts').selectOption('For 1 week')
  await expect(page.getByText(/^Roles change for .* and \d+ others/)).toBeVisible()
  await button(page, `Grant to ${active} people`).click()

  await button(page, 'Undo').hover()
  await expect(rowsOf(page).first()).toContainText('Premium ends in')
  expect(await count('{ statusIn: [ACTIVE], roleIn: ["premium", "admin"] }')).toBe(active)
  await button(page, 'Undo').click()
  await expect(page.getByText('The change was undone.')).toBeVisible()
  expect(await count('{ roleIn: ["premium"] }')).toBe(before)
})

test('a role given or taken in one browser shows in another, with no reload', async ({
  page,
  desk,
  browser,
}) => {
  await desk.serveCompany()
  const colleague = await someoneWithNoRole(desk)
  const theirs = await (await browser.newContext()).newPage()
  await desk.signIn(theirs, colleague.email)
  await theirs.goto(`${desk.url}/users`)
  await expect(theirs.getByText("You don't have access to this")).toBeVisible()
  await desk.signIn(page)
  await page.goto(`${desk.url}/users/${colleague.id}`)

  await toggleRoles(page, 'Auditor')
  await button(page, 'Save roles').click()
  await expect(theirs.getByText('1–50 of 120')).toBeVisible()
  await theirs.getByRole('link', { name: 'Orders', exact: true }).click()
  await expect(theirs.getByText('1–50 of 300')).toBeVisible()

  await toggleRoles(page, 'Auditor')
  await button(page, 'Save roles').click()
  await expect(rowsOf(theirs)).toHaveCount(colleague.orders.totalCount)
  await expect(theirs.getByRole('link', { name: 'Users' })).toBeHidden()

  await button(page, 'More actions').click()
  await page.getByRole('menuitem', { name: 'Deactivate' }).click()
  await button(page, 'Deactivate').click()
  await expect(theirs.getByRole('heading', { name: 'Sign in' })).toBeVisible()
  await theirs.context().close()
})

test('Back returns to the same search, page and scroll position before the server answers', async ({
  page,
  desk,
}) => {
  await desk.serveCompany()
  await desk.signIn(page)
  await page.goto(`${desk.url}/users?q=example&sort=-email`)
  await button(page, 'Next page').click()
  await expect(page.getByText('51–100 of 120')).toBeVisible()
  await rowsOf(page).nth(40).getByText('@').hover()
  const [address, scrolled] = [page.url(), await page.evaluate('scrollY')]
  expect(scrolled).toBeGreaterThan(0)
  await rowsOf(page).nth(40).getByText('@').click()
  await expect(button(page, 'Change roles')).toBeVisible()

  await page.route('**/graphql', () => {})
  await page.goBack()

  await expect(page.getByText('51–100 of 120')).toBeVisible()
  expect([page.url(), await page.evaluate('scrollY')]).toEqual([address, scrolled])
  await page.unrouteAll()
  await button(page, 'Previous page').click()
  await expect(page.getByText('1–50 of 120')).toBeVisible()
})

test('menus and dialogs work from the keyboard, and an edit outlasts a restart of the server', async ({
  page,
  desk,
}) => {
  await desk.run('seed', '--users', '20', '--orders', '50')
  const server = await desk.serve()
  await desk.signIn(page)
  await page.goto(`${desk.url}/users/${(await someoneWithNoRole(desk)).id}`)

  await button(page, 'Change roles').press('Enter')
  await expect(page.getByRole('dialog')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(button(page, 'Change roles')).toBeFocused()
  await button(page, 'More actions').press('Enter')
  await expect(page.getByRole('menuitem').first()).toBeFocused()
  await page.keyboard.press('ArrowUp')
  await expect(page.getByRole('menuitem').last()).toBeFocused()
  await page.getByRole('menuitem', { name: 'Edit details' }).press('Enter')
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused()
  await page.getByLabel('Job title').fill('Night porter')

  await server.stop()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText("The server can't be reached")
  await desk.serve()
  await page.keyboard.press('Enter')

  await expect(page.getByText('Night porter', { exact: true })).toBeVisible()
  await expect(button(page, 'More actions')).toBeFocused()
})

for (const [colorScheme, width] of [
  ['light', 390],
  ['dark', 1440],
] as const) {
  test(`the pages are accessible and fit at ${width} px in the ${colorScheme} theme`, async ({
    page,
    desk,
  }) => {
    // It runs axe on seven pages.
    test.slow()
    await desk.serveCompany(20, 20)
    await desk.signIn(page)
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 844 })
    for (const path of ['users', 'users/1', 'users?q=nobody', 'orders', 'orders/1', 'company', 'nowhere']) {
      await page.goto(`${desk.url}/${path}`)
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
      await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0)
      await expectAccessible(page)
      expect(await page.evaluate('document.documentElement.scrollWidth'), path).toBeLessThanOrEqual(width)
    }
  })
}

test('in a short window, the side bar shows what More opens, and the page that is open', async ({
  page,
  desk,
}) => {
  await desk.serveCompany(5, 5)
  await desk.signIn(page)
  await page.setViewportSize({ width: 1366, height: 500 })
  const bar = page.getByRole('navigation', { name: 'Main' })
  await page.goto(`${desk.url}/users`)
  await bar.getByRole('button', { name: 'More' }).click()
  await expect(bar.getByRole('link', { name: 'Directory' })).toBeInViewport({ ratio: 0.9 })

  // The bar's entries are drawn first, while the frame is still hidden.
  await page.route('**/graphql', async (route) => {
    if (route.request().postDataJSON()?.operationName === 'Viewer')
      await page.locator('nav a[aria-current]').waitFor({ state: 'attached' })
    await route.continue()
  })
  for (const [path, name] of [
    ['directory', 'Directory'],
    ['tokens', 'API tokens'],
  ]) {
    await page.goto(`${desk.url}/${path}`)
    await expect(bar.getByRole('link', { name })).toBeInViewport({ ratio: 0.9 })
  }
})
