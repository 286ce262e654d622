import type { Page } from '@playwright/test'
import { needsSending } from '../mocks/gallery/page-states.ts'
import { PASSWORD } from '../mocks/personas.ts'
import { CHOICES, searchWith } from '../mocks/scenario.ts'
import { expect, expectAccessible } from './fixtures.ts'
import { linksOf, loadingSigns, settled, test } from './preview-fixtures.ts'

const FAILED = /This couldn't be loaded|Couldn't load/
const DENIED = /You don't have access to this|This link no longer works|has no access here/

test.describe.configure({ timeout: 600_000 })

/** Checks each link in turn, and reports all that fail. Most differ only after the #, so they load nothing. */
async function walk(
  page: Page,
  links: { path: string; url: string }[],
  check: (path: string) => Promise<void>,
) {
  const faults: string[] = []
  for (const { path, url } of links.toSorted((a, b) => a.url.localeCompare(b.url))) {
    await page.goto(url)
    await page.waitForURL(({ hash }) => !hash.includes('~'))
    await check(path).catch((error) => faults.push(`${url}\n${error.message}`))
  }
  expect(faults).toEqual([])
}

async function fullPages(page: Page, site: string, choices: Record<string, string>) {
  return (await linksOf(page, site, 'full')).map(({ path, url }) => {
    const address = new URL(url)
    address.search = searchWith(choices, address.search)
    return { path, url: address.href }
  })
}

// Most personas are refused most pages in the same words, and axe need see each screen only once.
const checked = new Set<string>()

async function expectSound(page: Page, look = '') {
  await settled(page)
  await expect(page.getByText(FAILED)).toHaveCount(0)
  const screen = look + (await page.getByRole('main').innerText())
  if (!checked.has(screen)) await expectAccessible(page)
  checked.add(screen)
}

for (const [as, label] of Object.entries(CHOICES.as)) {
  test(`every page is sound for the persona ${label}`, async ({ page, site }) => {
    await walk(page, await fullPages(page, site, { as }), async () => {
      await expectSound(page, page.url().endsWith('#/orders') ? as : '')
      if (as === 'admin') await expect(page.getByText(DENIED).or(page.getByText(/not found/i))).toHaveCount(0)
      if (as === 'signed-out') await expect(page.getByRole('navigation')).toHaveCount(0)
    })
  })
}

test('every page fits a phone, in the dark theme, with awkward data', async ({ page, site }) => {
  const links = await fullPages(page, site, { data: 'awkward' })
  await page.setViewportSize({ width: 390, height: 800 })
  await page.emulateMedia({ colorScheme: 'dark' })
  await walk(page, links, async () => {
    await expectSound(page, 'dark')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390)
  })
})

const SIGNS = {
  loading: loadingSigns,
  failed: (page: Page) => page.getByText(FAILED),
  denied: (page: Page) => page.getByText(DENIED),
}

for (const [state, signs] of Object.entries(SIGNS)) {
  test(`a link shows each page ${state}`, async ({ page, site }) => {
    await walk(page, await linksOf(page, site, state), async (path) => {
      if (needsSending(path, state)) await settled(page)
      else await expect(signs(page).first()).toBeVisible()
      if (path === '/company') await expect(page.getByText('Fernhill Supply').last()).toBeVisible()
    })
  })
}

test('a link shows each page empty', async ({ page, site }) => {
  await walk(page, await linksOf(page, site, 'empty'), async (path) => {
    await expectSound(page)
    await expect(page.getByText(/^\d+–\d+/)).toHaveCount(0)
    await expect(page.getByText(/not found/i)).toHaveCount(0)
    // A person still has roles, and a resource permissions, when their lists are empty.
    if (!['/users/:id', '/teams/:id', '/resources/:type/:id'].includes(path))
      await expect(page.locator('[data-row-link]')).toHaveCount(0)
  })
})

test('a link shows the screen that asks for a required two-step sign-in', async ({ page, site }) => {
  await page.goto(`${site}?gallery`)
  await settled(page)
  await page.getByRole('link', { name: 'setting up a required two-step sign-in' }).click()
  await page.getByRole('button', { name: 'Set it up' }).click()
  await page.getByLabel('Current password').fill(PASSWORD)
  await page.getByRole('button', { name: 'Continue' }).click()
  await expect(page.getByRole('img', { name: 'QR code of the key' })).toBeVisible()
  await expectAccessible(page)
})

test('each tab of the gallery is accessible in both themes', async ({ page, site }) => {
  await page.goto(`${site}?gallery`)
  await settled(page)
  const tabs = await page.getByRole('navigation', { name: 'Gallery' }).getByRole('link').all()
  expect(tabs).toHaveLength(7)
  await page.emulateMedia({ reducedMotion: 'reduce' })
  for (const tab of tabs) {
    await tab.click()
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme })
      await expectAccessible(page)
    }
  }
})
