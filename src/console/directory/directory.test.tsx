import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { TEST_URL } from '../../../test/client.ts'
import { type Company, createCompany } from '../../../test/company.ts'
import { directoryOf, renderConsole } from '../../../test/render-console.tsx'
import { addTeam } from '../../../test/teams.ts'
import { listRefusal } from '../../api/domains/directory/refusals.ts'
import { DAY } from '../../api/values/time.ts'

const button = (name) => screen.findByRole('button', { name })
const dialog = async (name) => within(await screen.findByRole('dialog', { name }))
const revokeButtons = () => screen.queryAllByRole('button', { name: /^Revoke the token/ })

async function companyWithAdmin() {
  const company = await createCompany()
  return { company, ada: await company.addUser({ name: 'Ada', roles: ['admin'] }) }
}

async function statusWith(company: Company, token: string) {
  return (await (await directoryOf(company, token)).send('GET', '/Users')).status
}

async function takeToken({ user }: ReturnType<typeof renderConsole>) {
  const shown = await dialog("Copy the directory's token")
  const { value } = shown.getByLabelText<HTMLInputElement>('Token')
  await user.click(shown.getByRole('button', { name: 'Done' }))
  return value
}

test('an admin connects a directory, and its token is shown once, even after Back', async () => {
  const { company, ada } = await companyWithAdmin()
  const view = renderConsole(company, { as: ada })
  await view.user.click(await button('More'))
  await view.user.click(await screen.findByRole('link', { name: 'Directory' }))
  await screen.findByText('No directory is connected')
  await view.user.click(await button('Connect a directory'))
  await view.user.click(await button('Create token'))
  const shown = await dialog("Copy the directory's token")
  expect(shown.getByLabelText('SCIM address')).toHaveValue(`${TEST_URL}/scim/v2`)
  view.browser.back()
  await screen.findByRole('heading', { name: 'Home' })
  const token = await takeToken(view)

  expect(await statusWith(company, token)).toBe(200)
  await view.user.click(await screen.findByRole('link', { name: 'Directory' }))
  const status = await screen.findByRole('region', { name: 'Status' })
  await waitFor(() => expect(status).not.toHaveTextContent('None yet'))
  expect(screen.queryByDisplayValue(token)).toBeNull()
})

test('a replaced token works for the chosen overlap, and a revoked one ends at once', async () => {
  const { company, ada } = await companyWithAdmin()
  const { createDirectoryToken: old } = await ada.query('mutation { createDirectoryToken }')
  const view = renderConsole(company, { as: ada, path: '/directory' })
  await view.user.click(await button('Replace token'))
  await view.user.selectOptions(screen.getByLabelText('The old token stops working'), 'In a day')
  await view.user.click((await dialog(/^Replace/)).getByRole('button', { name: 'Replace token' }))
  const next = await takeToken(view)
  await waitFor(() => expect(revokeButtons()).toHaveLength(2))

  await view.user.click(revokeButtons()[0])
  await view.user.click(await button('Revoke token'))
  await screen.findByText('The token was revoked.')
  expect([await statusWith(company, old), await statusWith(company, next)]).toEqual([200, 401])
  company.advance(DAY)
  expect(await statusWith(company, old)).toBe(401)
})

test('a directory that has lost its last token is warned of, and can be given another', async () => {
  const { company, ada } = await companyWithAdmin()
  await (await directoryOf(company)).save('POST', '/Users', { userName: 'kim@example.com' })
  const view = renderConsole(company, { as: ada, path: '/directory' })
  await view.user.click(await button(/^Revoke the token/))
  await screen.findByText(/It is the only one/)
  await view.user.click(await button('Revoke token'))
  await screen.findByText(/No token works/)

  await view.user.click(await button('New token'))
  await view.user.click(await button('Create token'))
  expect(await statusWith(company, await takeToken(view))).toBe(200)
  await waitFor(() => expect(screen.queryByText(/No token works/)).toBeNull())
})

test('refusals are listed with their causes and counted, and what was sent stays text', async () => {
  const { company, ada } = await companyWithAdmin()
  await addTeam(ada, '<b>Sales</b>')
  const directory = await directoryOf(company)
  for (const _ of [1, 2]) await directory.send('POST', '/Groups', { displayName: '<b>Sales</b>' })
  renderConsole(company, { as: ada, path: '/directory' })

  const cells = within(await screen.findByRole('row', { name: /POST \/Groups/ })).getAllByRole('cell')
  expect(cells.slice(1).map((cell) => cell.textContent)).toEqual([
    '<b>Sales</b>',
    'POST /Groups',
    expect.stringContaining('Rename that team, or the group.'),
    '2',
  ])
})

test('disconnecting says what follows, and hands the teams over', async () => {
  const { company, ada } = await companyWithAdmin()
  const directory = await directoryOf(company)
  const value = await directory.save('POST', '/Users', { userName: 'kim@example.com' })
  await directory.save('POST', '/Groups', { displayName: 'Sales', members: [{ value }] })
  const { user } = renderConsole(company, { as: ada, path: '/directory' })
  await screen.findByText('1 person and 1 team')
  await user.click(await button('Disconnect'))
  const asking = await dialog('Disconnect the directory?')
  expect(asking.getByText(/Nobody's access changes/)).toBeVisible()
  expect(asking.getByText(/a group with the same name is refused/)).toBeVisible()
  await user.click(asking.getByRole('button', { name: 'Disconnect' }))

  await screen.findByText('No directory is connected')
  expect(await ada.query('{ team(name: "Sales") { managed memberCount } }')).toEqual({
    team: { managed: false, memberCount: 1 },
  })
})

test('an administrator with an end date sees the directory, and is told who can change it', async () => {
  const { company } = await companyWithAdmin()
  await directoryOf(company)
  const deputy = await company.addUser({ roles: ['admin@2999-01-01T00:00:00Z'] })
  renderConsole(company, { as: deputy, path: '/directory' })

  await screen.findByRole('table', { name: 'Tokens' })
  await screen.findByText(/Only an administrator with no end date/)
  expect(screen.queryByRole('button', { name: /token|Disconnect/ })).toBeNull()
})

test('what single sign-on could not add is listed as withheld, though no directory is connected', async () => {
  const { company, ada } = await companyWithAdmin()
  const withheld = {
    request: 'Sign-in',
    subject: 'kim@example.com',
    status: 200,
    cause: 'Not added to Leads.',
  }
  await company.change((tx) => listRefusal(tx.db, tx.at, withheld))
  renderConsole(company, { as: ada, path: '/directory' })

  expect(await screen.findByRole('row', { name: /Not added to Leads/ })).toHaveTextContent('Withheld')
  expect(screen.getByText('No directory is connected')).toBeVisible()
  expect(screen.queryByRole('button', { name: 'Disconnect' })).toBeNull()
})
