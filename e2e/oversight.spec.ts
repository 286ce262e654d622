import { writeFile } from 'node:fs/promises'
import type { Page } from '@playwright/test'
import { ask } from '../test/built.ts'
import { ADMIN, type Desk, expect, expectAccessible, test } from './fixtures.ts'

async function addUser(desk: Desk, name: string, email: string) {
  const file = test.info().outputPath('users.csv')
  await writeFile(file, `name,email\n${name},${email}\n`)
  await desk.run('import', 'users', file)
  return (await desk.ask(ADMIN, 'query ($email: String) { user(email: $email) { id } }', { email })).user.id
}

async function open(desk: Desk, page: Page, path: string) {
  await desk.signIn(page)
  await page.goto(desk.url + path)
}

test('a bulk change is found in the log, and undone after saying how many it covers', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(30, 0)
  const ids = [
    await addUser(desk, 'Zoë Quill', 'zoe@example.com'),
    await addUser(desk, 'Ira Vane', 'ira@example.com'),
  ]
  await desk.ask(
    ADMIN,
    `mutation ($ids: [ID!]!) {
      changeRoles(input: { userIds: $ids, grant: { roleId: "auditor" }, reason: "Year-end audit" }) { id } }`,
    { ids },
  )
  await open(desk, page, '/audit')
  await expect(page.getByText('Reason: Year-end audit')).toHaveCount(1)
  await expect(page.getByText('Alex Morgan gave 2 people the role “Auditor”.')).toBeVisible()
  await expectAccessible(page)

  await page.getByRole('button', { name: 'About' }).click()
  await page.getByRole('combobox', { name: 'Find a person' }).fill('zoe quill')
  await page.getByRole('option', { name: /Zoë Quill zoe@/ }).click()
  await page.getByRole('button', { name: 'Action' }).click()
  await page.getByRole('checkbox', { name: 'Roles changed', exact: true }).check()
  await page.reload()
  await expect(page.getByText('1–1 of 1')).toBeVisible()

  await page.getByRole('button', { name: /^Details/ }).click()
  await page.getByRole('button', { name: /^Undo: Alex Morgan.* gave Zoë Quill the role “Auditor”/ }).click()
  await page.getByRole('button', { name: 'Undo for 2 people' }).click()
  await expect(page.getByText('Undone', { exact: true })).toBeVisible()

  await page.goto(`${desk.url}/users/${ids[1]}`)
  await expect(page.getByRole('region', { name: 'History' })).toContainText(
    "Alex Morgan undid a change, and so took away Ira Vane's role “Auditor”.",
  )
})

test('a token is shown once, works within its scope, and stops when it is revoked', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(5, 0)
  await open(desk, page, '/tokens')
  await page.getByRole('button', { name: 'New token' }).click()
  await page.getByLabel('Name').fill('Hiring app')
  await page.getByRole('radio', { name: 'Only what I choose' }).check()
  await page.getByRole('button', { name: 'Create token' }).click()
  await expect(page.getByRole('alert')).toContainText('Choose at least one permission')
  await page.getByRole('checkbox', { name: 'See users' }).check()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Create token' }).click()
  const secret = await page.getByRole('textbox', { name: 'Token' }).inputValue()
  await page.getByRole('button', { name: 'Done' }).click()

  const use = async () =>
    (await ask(desk.url, secret, '{ users { totalCount } auditEvents { totalCount } }')).data
  expect(await use()).toEqual({ users: { totalCount: 5 }, auditEvents: null })
  await page.reload()
  await expect(page.getByRole('row', { name: /Hiring app/ })).toContainText(/just now|minute/)
  expect(await page.content()).not.toContain(secret)

  await page.getByRole('button', { name: 'Revoke Hiring app' }).click()
  await page.getByRole('button', { name: 'Revoke token' }).click()
  await expect(page.getByText('No API tokens yet')).toBeVisible()
  expect(await use()).toEqual({ users: null, auditEvents: null })
})

test('viewing as someone shows their console in every tab, read-only, until it is stopped', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(5, 0)
  const id = await addUser(desk, 'Zoë Quill', 'zoe@example.com')
  await open(desk, page, `/users/${id}`)
  const otherTab = await page.context().newPage()
  await otherTab.goto(`${desk.url}/audit`)
  await expect(otherTab.getByRole('region', { name: 'Events' })).toContainText('Zoë Quill')

  await page.getByRole('button', { name: 'View as' }).click()
  for (const tab of [page, otherTab]) {
    await expect(tab.getByText('You are viewing as Zoë Quill.')).toBeVisible()
    await expect(tab.getByRole('link', { name: 'Audit log' })).toBeHidden()
  }
  await otherTab.close()
  await expectAccessible(page)

  await page.goto(`${desk.url}/account`)
  await expect(page.getByText('This page is for making changes')).toBeVisible()
  await expect(page.getByRole('textbox')).toHaveCount(0)

  await page.getByRole('button', { name: 'Stop viewing' }).click()
  await expect(page.getByRole('region', { name: 'History' })).toContainText(
    'Alex Morgan stopped viewing the console as Zoë Quill.',
  )
})

test('someone whom a soft release would lock out is given a role from the report', async ({ desk, page }) => {
  const policy = test.info().outputPath('policy.json')
  await writeFile(
    policy,
    JSON.stringify({
      permissions: { close_ticket: { title: 'Close tickets', softReleaseUntil: '2999-01-01' } },
      roles: { support: { title: 'Support', permissions: ['close_ticket'] } },
    }),
  )
  await desk.run('admin', ADMIN)
  await desk.serve('--policy', policy)
  const id = await addUser(desk, 'Zoë Quill', 'zoe@example.com')
  await desk.ask(ADMIN, `mutation { reportDenial(input: { userId: ${id}, permission: close_ticket }) }`)

  await open(desk, page, '/soft-release')
  await page.getByRole('link', { name: 'Close tickets' }).click()
  await expect(page.getByText('Roles that give “Close tickets”: “Admin” and “Support”.')).toBeVisible()
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Grant a role to Zoë Quill' }).click()
  await page.getByRole('checkbox', { name: 'Support' }).check()
  await page.getByRole('button', { name: 'Save roles' }).click()
  await expect(page.getByText('Nobody is affected so far')).toBeVisible()
})

test('GraphiQL loads only on its own page, from this server, and runs queries as the viewer', async ({
  desk,
  page,
}) => {
  await desk.serveCompany(5, 0)
  const requested: string[] = []
  page.on('request', (request) => requested.push(request.url()))
  await open(desk, page, '/tokens')
  await page.getByRole('link', { name: 'Explore the API' }).hover()
  await expect(page.getByText('No API tokens yet')).toBeVisible()
  expect(requested.filter((url) => url.includes('explorer'))).toEqual([])

  await page.getByRole('link', { name: 'Explore the API' }).click()
  const result = page.getByRole('region', { name: 'Result Window' })
  await expect(page.getByRole('region', { name: 'Query Editor' })).toContainText('permissions')
  await page.getByRole('button', { name: /Execute query/ }).click()
  await expect(result).toContainText('Alex Morgan')

  await page.getByRole('region', { name: 'Query Editor' }).click()
  await page.keyboard.press('ControlOrMeta+A')
  await page.keyboard.insertText('subscription { accessChanged { userId } }')
  await page.getByRole('button', { name: 'Show Documentation Explorer' }).click()
  await expect(page.getByRole('link', { name: 'AuditEvent', exact: true })).toBeVisible()
  await page.getByRole('button', { name: /Execute query/ }).click()
  await expect(result).toContainText('accessChanged')

  expect(requested.filter((url) => url.includes('explorer'))).not.toEqual([])
  expect(requested.filter((url) => !url.startsWith(desk.url) && !url.startsWith('data:'))).toEqual([])
})
