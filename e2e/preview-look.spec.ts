import type { Page } from '@playwright/test'
import { PASSWORD } from '../mocks/personas.ts'
import { expect } from './fixtures.ts'
import { settled, test } from './preview-fixtures.ts'

const PHONE = { width: 390, height: 844 }
const LAPTOP = { width: 1440, height: 900 }

async function open(page: Page, url: string) {
  await page.goto(url)
  // The last page stays for a moment when only the fragment changes.
  await page.reload()
  await settled(page)
  await expect(page.getByRole('cell').first()).toBeVisible()
}

/** The text of each cell that lies partly outside its table's frame, or that cuts off a figure. */
function cutCells(page: Page) {
  return page.getByRole('cell').evaluateAll((cells) =>
    cells
      .filter((cell) => {
        const frame = cell.closest('table')?.parentElement?.getBoundingClientRect()
        const isFigure = getComputedStyle(cell).textAlign === 'end'
        const outside = cell.getBoundingClientRect().right > (frame?.right ?? 0)
        return outside || (isFigure && cell.scrollWidth > cell.clientWidth)
      })
      .map((cell) => cell.textContent),
  )
}

test('long names and large totals push no column out of view, and no amount is cut', async ({
  page,
  site,
}) => {
  for (const path of ['orders', 'orders/1', 'sales', 'teams/1', 'users/2', 'users/6', 'tokens']) {
    await open(page, `${site}?data=awkward#/${path}`)
    for (const size of [PHONE, LAPTOP]) {
      await page.setViewportSize(size)
      await expect.poll(() => cutCells(page), `${path} at ${size.width}`).toEqual([])
    }
  }
})

test('long text leaves the rows of a list one height', async ({ page, site }) => {
  for (const path of ['users', 'teams', 'roles', 'tokens', 'invitations']) {
    await open(page, `${site}?data=awkward#/${path}`)
    const heights = await page.locator('tbody tr').evaluateAll((rows) => rows.map((row) => row.clientHeight))
    expect(Math.max(...heights) - Math.min(...heights), path).toBeLessThanOrEqual(1)
  }
})

test("a user's roles are whole chips, and on a phone their address is under their name", async ({
  page,
  site,
}) => {
  await open(page, `${site}#/roles/auditor`)
  const cut = await page
    .getByRole('table', { name: 'Users' })
    .locator('td span[title] > span:not(.visually-hidden)')
    .evaluateAll((labels) =>
      labels.filter((label) => label.scrollWidth > label.clientWidth).map((label) => label.textContent),
    )
  expect(cut).toEqual([])

  await page.setViewportSize(PHONE)
  await expect(page.getByRole('cell', { name: 'Anders Lindqvist auditor@example.com' })).toBeVisible()
})

test('a field that fails says so in its row', async ({ page, site }) => {
  for (const path of ['invitations', 'teams', 'roles']) {
    await open(page, `${site}?data=awkward&network=one-field#/${path}`)
    await expect(page.locator('tbody tr').first(), path).toContainText("Couldn't load")
  }
})

test('a phone shows the whole key for two-step sign-in', async ({ page, site }) => {
  await page.setViewportSize(PHONE)
  await page.goto(`${site}?data=two-step`)
  await page.getByRole('button', { name: 'Set it up' }).click()
  await page.getByLabel('Current password').fill(PASSWORD)
  await page.getByRole('button', { name: 'Continue' }).click()
  const unseen = await page
    .getByLabel('Or type this key')
    .evaluate((key) => [key.scrollWidth - key.clientWidth, key.scrollHeight - key.clientHeight])
  expect(unseen).toEqual([0, 0])
})

test('on a phone, a repeated toast shows once, above the selection bar', async ({ page, site }) => {
  await page.setViewportSize(PHONE)
  await open(page, `${site}#/users`)
  const ticks = page.locator('tbody').getByRole('checkbox')
  const bar = page.getByRole('region', { name: 'Selected users' })
  await ticks.first().check()
  for (const row of [1, 2]) {
    await bar.getByRole('button', { name: /^Select all/ }).click()
    await ticks.nth(row).uncheck()
  }
  await expect(bar.getByRole('status')).toHaveText('49 selected')
  const toast = page.getByRole('group').filter({ hasText: 'Only people on this page' })
  // Not waited for, since the first would leave by itself.
  const foot = await toast.evaluate((only) => only.getBoundingClientRect().bottom)
  expect(foot).toBeLessThan((await bar.boundingBox())?.y ?? 0)
})

test('a phone shows the whole day on which a review was finished', async ({ page, site }) => {
  await page.setViewportSize(PHONE)
  await open(page, `${site}#/reviews`)
  const finished = page.getByRole('cell', { name: /^Finished/ })
  expect(await finished.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0)
})
