import { gzipSync } from 'node:zlib'
import type { Request, Response } from '@playwright/test'
import { expect, test } from './fixtures.ts'

const BUDGET = 180_000

test('the user list takes at most 180 KB of gzipped JavaScript, and other pages load on intent', async ({
  page,
  desk,
}) => {
  await desk.serveCompany(20, 20)
  await desk.signIn(page)
  const scripts: Response[] = []
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response))

  await page.goto(`${desk.url}/users`)
  await expect(page.getByText('1–20 of 20')).toBeVisible()
  await expect(page.getByRole('button', { name: 'Invite someone' })).toBeVisible()

  const bodies = await Promise.all(scripts.map((script) => script.body()))
  const size = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)
  console.log(`The user list fetched ${size} bytes of gzipped JavaScript in ${bodies.length} files.`)
  expect(bodies.length).toBeGreaterThan(0)
  expect(size).toBeLessThanOrEqual(BUDGET)
  for (const script of scripts) {
    expect(script.headers()).toMatchObject({
      'content-encoding': expect.stringMatching(/^(br|gzip)$/),
      'cache-control': expect.stringContaining('immutable'),
    })
  }

  const ordersFetched = () => scripts.some((script) => script.url().includes('orders-page'))
  expect(ordersFetched()).toBe(false)
  await page.getByRole('link', { name: 'Orders', exact: true }).hover()
  await expect.poll(ordersFetched).toBe(true)
})

test("the viewer, their permissions and the page's data are all asked for before any is answered", async ({
  page,
  desk,
}) => {
  await desk.serveCompany(20, 20)
  await desk.signIn(page)
  const asked: string[] = []
  await page.route('**/graphql', (route) => void asked.push(route.request().postDataJSON().operationName))

  await page.goto(`${desk.url}/users`)

  await expect.poll(() => asked).toEqual(expect.arrayContaining(['Viewer', 'PermissionCheck', 'Users']))
})

test('a search that is typed over is cancelled', async ({ page, desk }) => {
  await desk.serveCompany(20, 20)
  await desk.signIn(page)
  await page.goto(`${desk.url}/users`)
  await expect(page.getByText('1–20 of 20')).toBeVisible()
  const isFirstSearch = (request: Request) => {
    const body = request.postDataJSON()
    return body?.operationName === 'Users' && body.variables.filter?.search === 'nobody'
  }
  await page.route('**/graphql', (route) => isFirstSearch(route.request()) || route.continue())
  const sent = page.waitForRequest(isFirstSearch)
  await page.getByRole('searchbox').fill('nobody')
  await sent

  const failed = page.waitForEvent('requestfailed', isFirstSearch)
  await page.getByRole('searchbox').fill('alex morgan')

  expect((await failed).failure()?.errorText).toBe('net::ERR_ABORTED')
  await expect(page.getByText('1–1 of 1')).toBeVisible()
})
