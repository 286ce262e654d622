import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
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

const event = (name: RegExp) => screen.findByRole('row', { name })

test.each([
  ['Role', 'Billing member'],
  ['Permission', 'See payment methods'],
])('the log filters by %s', async (filter, choice) => {
  const { company, ada } = await setUp()
  const { user } = renderConsole(company, { as: ada, path: '/audit' })
  await event(/“Auditor”/)

  await user.click(screen.getByRole('button', { name: filter }))
  await user.click(await screen.findByRole('checkbox', { name: choice }))

  await waitFor(() => expect(screen.queryByRole('row', { name: /“Auditor”/ })).toBeNull())
  expect(await event(/“Billing member”/)).toBeVisible()
})

test("a role's page has its own history alone", async () => {
  const { company, ada } = await setUp()
  renderConsole(company, { as: ada, path: '/roles/auditor' })

  const history = await screen.findByRole('region', { name: 'History' })
  await within(history).findByRole('row', { name: /Ada gave Bo the role “Auditor”/ })
  expect(history).not.toHaveTextContent('Billing member')
})

test('an event shows the names and addresses that its people had then', async () => {
  const { company, ada } = await setUp()
  await ada.query(UPDATE_USER, { id: ada.id, input: { name: 'Boss', email: 'boss@example.com' } })
  renderConsole(company, { as: ada, path: '/audit' })

  expect(await event(/Ada gave Bo the role “Auditor”/)).toHaveTextContent('ada@example.com · bo@example.com')
})

test('an event says when a token or the command line did it', async () => {
  const { company, ada, bo } = await setUp()
  await (await company.tokenFor(ada, { name: 'Payroll' })).query(CHANGE_ROLES, roleChange(bo, '+premium'))
  renderConsole(company, { as: ada, path: '/audit' })

  expect(await event(/“Premium”/)).toHaveTextContent('By a program, with the API token “Payroll”')
  expect(await event(/“Admin”/)).toHaveTextContent('By someone with access to the server')
})
