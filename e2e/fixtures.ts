import AxeBuilder from '@axe-core/playwright'
import { test as base, expect, type Page } from '@playwright/test'
import { ask, roledesk, type Server, startServer } from '../test/built.ts'
import { createDatabase } from '../test/database.ts'

export { expect }

/** The administrator of the company that `roledesk seed` makes. */
export const ADMIN = 'alex.morgan@example.com'

export type Desk = Awaited<ReturnType<typeof openDesk>>

/** The built product on a new, empty SQLite database. */
async function openDesk() {
  const database = await createDatabase('sqlite')
  let server: Server | undefined
  const run = (...args: string[]) => roledesk(...args, '--db', database.location)

  const desk = {
    url: '',
    location: database.location,
    /** Runs a command on this database, and gives what it printed. */
    run,
    /** Starts the server, or restarts it on the same port. */
    async serve(...args: string[]) {
      await server?.stop()
      server = await startServer([
        '--db',
        database.location,
        '--port',
        desk.url ? new URL(desk.url).port : '0',
        ...args,
      ])
      desk.url = server.url
      return server
    },
    /** Seeds a small company, and serves it. */
    async serveCompany(users = 120, orders = 300) {
      await run('seed', '--users', String(users), '--orders', String(orders))
      await desk.serve()
    },
    /** Gives the page's browser a session, without going through the sign-in pages. */
    async signIn(page: Page, email = ADMIN) {
      const token = new URL(await run('link', email)).hash.slice(1)
      const query = 'mutation ($token: String!) { signInWithLink(token: $token) { id } }'
      const response = await page.request.post(`${desk.url}/graphql`, {
        data: { query, variables: { token } },
      })
      expect((await response.json()).errors).toBeUndefined()
    },
    /** The data of a request that this user makes with an API token. */
    async ask(email: string, query: string, variables?: Record<string, unknown>) {
      const { data, errors } = await ask(desk.url, await run('token', email), query, variables)
      expect(errors).toBeUndefined()
      return data
    },
    async close() {
      await server?.stop()
      await database.remove()
    },
  }
  return desk
}

export const test = base.extend<{ desk: Desk }>({
  async desk({ page }, use) {
    const complaints: string[] = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => {
      // The browser logs a failed request by itself, and some journeys stop the server on purpose.
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        complaints.push(message.text())
    })
    const desk = await openDesk()
    await use(desk)
    await page.close()
    await desk.close()
    expect(complaints).toEqual([])
  },
})

/** Fails on anything that axe finds against WCAG 2.2 AA. */
export async function expectAccessible(page: Page) {
  // axe takes a button that is half scrolled under the pager for one that is too small.
  await page.evaluate(() => {
    for (const pager of document.querySelectorAll<HTMLElement>('nav[aria-label^="Pages of"]'))
      pager.style.bottom = 'auto'
  })
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    .analyze()
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([])
}
