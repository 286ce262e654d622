import { once } from 'node:events'
import { createServer, type RequestListener, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Page } from '@playwright/test'
import { ask, roledesk, startServer } from '../test/built.ts'
import { createDatabase } from '../test/database.ts'
import { CHANGE_ROLES, roleChange } from '../test/operations.ts'
import { ADMIN, expect, test } from './fixtures.ts'

const cleanUps: (() => unknown)[] = []
test.afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp()
})

/** Another server on loopback, and its port. */
async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  cleanUps.push(() => server.close().closeAllConnections())
  return (server.address() as AddressInfo).port
}

async function openLink(page: Page, link: string) {
  await page.goto(link)
  await page.getByRole('button', { name: /sign in/i }).click()
  await expect(page).not.toHaveURL(/\/link/)
}

test('a role revoked on one server reaches a browser on another', async ({ page }) => {
  const { location, remove } = await createDatabase()
  cleanUps.push(remove)
  const run = (...args: string[]) => roledesk(...args, '--db', location)
  await run('seed', '--users', '5', '--orders', '5')
  await run('admin', 'kim@example.com', '--name', 'Kim')
  const token = await run('token', ADMIN)
  const [here, there] = await Promise.all([startServer(['--db', location]), startServer(['--db', location])])
  cleanUps.push(here.stop, there.stop)

  await openLink(page, await run('link', 'kim@example.com', '--url', there.url))
  await page.goto(`${there.url}/users`)
  await expect(page.getByText(ADMIN)).toBeVisible()

  const { data } = await ask(here.url, token, '{ user(email: "kim@example.com") { id } }')
  expect((await ask(here.url, token, CHANGE_ROLES, roleChange(data.user, '-admin'))).errors).toBeUndefined()
  await expect(page.getByText('Your access has changed.')).toBeVisible()
  await expect(page.getByText(ADMIN)).toBeHidden()
})

test('every page works behind a proxy under a sub-path, within the content security policy', async ({
  page,
  desk,
}) => {
  const strays: string[] = []
  const port = await listen(({ url = '', method, headers }, response) => {
    if (!url.startsWith('/access/')) return response.writeHead(404).end(String(strays.push(url)))
    const onward = request(desk.url + url.slice('/access'.length), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    )
    return response.req.pipe(onward.on('error', () => response.destroy()))
  })
  const url = `http://127.0.0.1:${port}/access`
  await desk.run('seed', '--users', '20', '--orders', '300')
  await desk.serve('--url', url, '--trust-proxy', 'loopback')
  await openLink(page, await desk.run('link', ADMIN, '--url', url))

  // The fixture fails the test on any violation of the policy, which the browser logs as an error.
  await page.goto(`${url}/users/1`)
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Alex Morgan')
  const links = await page.getByRole('navigation').first().getByRole('link').all()
  expect(links.length).toBeGreaterThan(5)
  for (const link of links) {
    await link.click()
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
    expect(page.url()).toContain(url)
  }
  await page.goto(`${url}/sales?from=2025-01-01&to=2025-12-31`)
  await expect(page.locator('.recharts-surface').first()).toBeVisible()
  await page.goto(`${url}/graphiql`)
  await expect(page.locator('.CodeMirror').first()).toBeVisible()
  expect(strays).toEqual([])
})

test('a page on another port of the same host cannot use the cookie', async ({ page, desk }) => {
  await desk.serveCompany(5, 0)
  await desk.signIn(page)
  const form = `<form method="post" action="${desk.url}/graphql"><input name="query" value="mutation { signOut }"><button>Go</button></form>`
  const port = await listen((_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end(form),
  )

  await page.goto(`http://127.0.0.1:${port}`)
  const [response] = await Promise.all([page.waitForResponse('**/graphql'), page.getByRole('button').click()])
  expect(response.status()).toBe(403)
  await page.goto(`${desk.url}/users`)
  await expect(page.getByText(ADMIN).first()).toBeVisible()
})

test('signing in leads back into the console, and never to another site', async ({ page, desk }) => {
  await desk.serveCompany(5, 0)
  await desk.signIn(page)
  const elsewhere = `127.0.0.1:${await listen((_request, response) => response.end())}`
  for (const next of [`http://${elsewhere}`, `//${elsewhere}`, `/\\${elsewhere}`, '/orders']) {
    await page.goto(`${desk.url}/sign-in?${new URLSearchParams({ next })}`)
    await expect(page).toHaveURL(desk.url + (next === '/orders' ? next : '/'))
  }
})
