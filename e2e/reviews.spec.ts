import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { ADMIN, type Desk, expect, expectAccessible, test } from './fixtures.ts'

const RAE = 'rae@example.com'

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()
const rowsOf = (page: Page) => page.getByRole('list', { name: 'Items' }).getByRole('listitem')

/** Four people have the role Stocktake. Rae, who has no permission, is signed in on `raes`. */
async function serveStocktake(desk: Desk, raes: Page) {
  await desk.serveCompany(20, 10)
  const { createRole } = await desk.ask(
    ADMIN,
    'mutation { createRole(input: { title: "Stocktake", permissions: [view_orders] }) { id } }',
  )
  await desk.ask(ADMIN, 'mutation ($input: RoleChangeInput!) { changeRoles(input: $input) { id } }', {
    input: { userIds: [5, 6, 7, 8], grant: [{ roleId: createRole.id }], reason: 'Counting in March' },
  })
  await desk.ask(ADMIN, `mutation { inviteUser(input: { name: "Rae Oak", email: "${RAE}" }) { link } }`)
  await desk.signIn(raes, RAE)
  return createRole.id
}

test('a review is started, decided with the keyboard alone, finished and exported', async ({
  page,
  desk,
  browser,
}) => {
  const raes = await (await browser.newContext()).newPage()
  await serveStocktake(desk, raes)
  await desk.signIn(page)
  await page.goto(`${desk.url}/reviews`)
  await press(page, 'Start a review')
  await page.getByLabel('Title').fill('After the stocktake')
  await press(page, 'Add a role')
  await page.getByRole('option', { name: 'Stocktake' }).click()
  await press(page, 'Choose a reviewer')
  await page.getByRole('combobox', { name: 'Find a person' }).fill('rae oak')
  await page.getByRole('option', { name: /Rae Oak/ }).click()
  await expectAccessible(page)
  await press(page, 'Start review')
  await expect(rowsOf(page)).toHaveCount(4)

  await raes.goto(desk.url)
  await raes.getByRole('link', { name: 'Review: After the stocktake' }).press('Enter')
  await expect(rowsOf(raes).first()).toContainText('Granted by: Alex Morgan · Counting in March')
  for (let presses = 0; presses < 10 && (await raes.locator('li:focus').count()) === 0; presses++)
    await raes.keyboard.press('Tab')
  await raes.keyboard.type('krk')
  await expect(rowsOf(raes).last()).toBeFocused()
  await expect(raes.getByText('3 of 4 decided, 1 to revoke')).toBeVisible()
  await expectAccessible(raes)
  await raes.context().close()

  await press(page, 'Finish')
  await expect(page.getByText('1 item is still undecided.')).toBeVisible()
  await expectAccessible(page)
  await press(page, 'Finish and revoke 1 item')
  await expect(rowsOf(page)).toContainText(['Kept', 'Revoked', 'Kept', 'Undecided'])
  await expectAccessible(page)
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')])
  expect(
    readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n'),
  ).toHaveLength(5)
})

test('on a phone, a press decides an item and moves nothing', async ({ page, desk }) => {
  const roleId = await serveStocktake(desk, page)
  const { me } = await desk.ask(RAE, '{ me { id } }')
  await desk.ask(ADMIN, 'mutation ($input: ReviewInput!) { startReview(input: $input) { id } }', {
    input: {
      title: 'After the stocktake',
      roleIds: [roleId],
      reviewerId: me.id,
      dueAt: '2999-01-01T00:00:00Z',
    },
  })
  await page.setViewportSize({ width: 390, height: 800 })
  await page.goto(`${desk.url}/reviews/1?decision=UNDECIDED`)
  const revoke = rowsOf(page)
    .first()
    .getByRole('button', { name: /^Revoke/ })
  await expect(revoke).toBeInViewport({ ratio: 1 })
  expect((await revoke.boundingBox())?.height).toBeGreaterThanOrEqual(44)
  const before = await rowsOf(page).nth(1).boundingBox()

  await revoke.click()
  await expect(page.getByText('1 of 4 decided, 1 to revoke')).toBeVisible()
  expect(await rowsOf(page).nth(1).boundingBox()).toEqual(before)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390)
  await expectAccessible(page)

  await press(page, 'Keep all remaining')
  await press(page, 'Keep them')
  await expect(page.getByText('4 of 4 decided, 1 to revoke')).toBeVisible()
})
