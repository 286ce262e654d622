import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { test as base, expect, type Page } from '@playwright/test'
import sirv from 'sirv'

const PATH = '/team/preview/'

/** Serves dist-mock as a plain file host would: under a sub-path, with no fallback page and no API. */
async function serveFiles() {
  if (!existsSync('dist-mock/index.html')) throw new Error('There is no preview. Run `npm run build:mock`.')
  const files = sirv('dist-mock', { etag: true })
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(PATH)) return void response.writeHead(404).end()
    request.url = request.url.slice(PATH.length - 1)
    files(request, response)
  })
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}` }
}

/** `site` is the preview's address. A console error, or a request for anything but its files, fails the test. */
export const test = base.extend<{ site: string }>({
  async site({ context }, use) {
    const { server, url } = await serveFiles()
    context.setDefaultTimeout(30_000)
    const complaints: string[] = []
    context.on('weberror', (error) => complaints.push(`${error.page()?.url()}: ${error.error().message}`))
    context.on('console', (message) => {
      if (message.type() === 'error') complaints.push(`${message.page()?.url()}: ${message.text()}`)
    })
    context.on('request', (request) => {
      const { protocol, port, pathname } = new URL(request.url())
      const ours = port === new URL(url).port && pathname.startsWith(PATH)
      if (protocol.startsWith('http') && !ours) complaints.push(`Asked for ${request.url()}`)
    })
    context.on('response', (response) => {
      if (response.status() >= 400) complaints.push(`${response.status()} for ${response.url()}`)
    })
    await use(url)
    await context.close()
    server.closeAllConnections()
    server.close()
    expect(complaints).toEqual([])
  },
})

export const loadingSigns = (page: Page) =>
  page.locator('[aria-busy=true], [role=status][aria-label=Loading], h1:has-text("Loading")')

/** Waits until a page has its title, and nothing on it is loading. */
export async function settled(page: Page) {
  await expect(page.getByRole('heading', { level: 1 }).first()).toBeVisible({ timeout: 60_000 })
  await expect(loadingSigns(page)).toHaveCount(0)
}

/** The gallery's link to each page in one state. */
export async function linksOf(page: Page, site: string, state: string) {
  await page.goto(`${site}?gallery`)
  await settled(page)
  const links = await page
    .getByRole('table', { name: 'Pages' })
    .getByRole('link', { name: new RegExp(` ${state}$`) })
    .evaluateAll((links: HTMLAnchorElement[]) =>
      links.map((link) => ({ path: link.ariaLabel?.split(' ')[0] ?? '', url: link.href })),
    )
  expect(links.length).toBeGreaterThan(15)
  return links
}

/** Chooses in the toolbar, by the fields' labels. */
export async function choose(page: Page, choices: Record<string, string>) {
  await page.getByRole('button', { name: /^Preview/ }).click()
  const toolbar = page.getByRole('dialog', { name: 'Preview settings' })
  for (const [field, label] of Object.entries(choices))
    await toolbar.getByLabel(field).selectOption({ label })
  await Promise.all([page.waitForEvent('load'), toolbar.getByRole('button', { name: 'Show' }).click()])
}
