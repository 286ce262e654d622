import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { logEntry, openLogEntry } from '../../../test/log-entries.ts'
import { createOffice } from '../../../test/office.ts'
import { CHANGE_ROLES, roleChange, UPDATE_USER } from '../../../test/operations.ts'
import { renderConsole } from '../../../test/render-console.tsx'

async function setUp() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', email: 'ada@example.com', roles: ['admin'] })
  const bo = await company.addUser({ name: 'Bo', email: 'bo@example.com' })
  await ada.query(CHANGE_ROLES, roleChange(bo, '+auditor'))
  await ada.query(CHANGE_ROLES, roleChange(bo, '+billing_member'))
  return { company, ada, bo }
}

test.each([
  ['Role', 'Billing member'],
  ['Permission', 'See payment methods'],
])('the log filters by %s', async (filter, choice) => {
  const { company, ada } = await setUp()
  const { user } = renderConsole(company, { as: ada, path: '/audit' })
  await logEntry(/“Auditor”/)

  await user.click(screen.getByRole('button', { name: filter }))
  await user.click(await screen.findByRole('checkbox', { name: choice }))

  await waitFor(() => expect(screen.queryByRole('button', { name: /“Auditor”/ })).toBeNull())
  expect(await logEntry(/“Billing member”/)).toBeVisible()
})

test("a role's page has its own history alone", async () => {
  const { company, ada } = await setUp()
  renderConsole(company, { as: ada, path: '/roles/auditor' })

  const history = await screen.findByRole('region', { name: 'History' })
  await within(history).findByRole('button', { name: /Ada gave Bo the role “Auditor”/ })
  expect(history).not.toHaveTextContent('Billing member')
})

test('an event shows the names and addresses that its people had then', async () => {
  const { company, ada } = await setUp()
  await ada.query(UPDATE_USER, { id: ada.id, input: { name: 'Boss', email: 'boss@example.com' } })
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  expect(await openLogEntry(user, /Ada gave Bo the role “Auditor”/)).toHaveTextContent(
    'ada@example.com · bo@example.com',
  )
})

test('an event says when a token or the command line did it', async () => {
  const { company, ada, bo } = await setUp()
  await (await company.tokenFor(ada, { name: 'Payroll' })).query(CHANGE_ROLES, roleChange(bo, '+premium'))
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  expect(await openLogEntry(user, /“Premium”/)).toHaveTextContent(
    'By a program, with the API token “Payroll”',
  )
  expect(await openLogEntry(user, /“Admin”/)).toHaveTextContent('By someone with access to the server')
})

test('the log is grouped by day, and a bulk change is one entry that opens', async () => {
  const { company, ada, pat, kim, change, goTo } = await createOffice()
  goTo(3)
  await change([pat, kim], '+auditor')
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  const day = await screen.findByRole('list', { name: 'Events of Mar 3, 2026' })
  expect(within(day).getAllByRole('listitem')).toHaveLength(1)
  expect(within(day).getByRole('link', { name: 'Ada' })).toHaveAttribute('href', `/users/${ada.id}`)
  expect(screen.getByRole('list', { name: 'Events of Mar 1, 2026' })).toBeVisible()
  expect(screen.queryByRole('button', { name: /^Undo/ })).toBeNull()

  await openLogEntry(user, /Ada gave 2 people the role “Auditor”/)
  const each = await screen.findByRole('list', { name: 'Each of them' })
  expect(each).toHaveTextContent('Ada gave Kim the role “Auditor”.Ada gave Pat the role “Auditor”.')
})
