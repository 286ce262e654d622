import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { CHANGE_ROLES, roleChange, UPDATE_USER } from '../../../test/operations.ts'
import { renderConsole } from '../../../test/render-console.tsx'

const HOUR = 3_600_000

/** In Tokyo, Bo is a billing member from 28 February to 1 March at 21:00, and Cy from 2 March at 01:00. */
async function setUp() {
  const company = await createCompany({ now: '2025-02-28T12:00:00Z' })
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  await ada.query('mutation { updateCompany(input: { timeZone: "Asia/Tokyo" }) { id } }')
  const bo = await company.addUser({ name: 'Bo', email: 'bo@example.com' })
  const cy = await company.addUser({ name: 'Cy' })
  await ada.query(CHANGE_ROLES, { input: { ...roleChange(bo, '+billing_member').input, reason: 'Year end' } })
  company.advance(24 * HOUR)
  await ada.query(CHANGE_ROLES, roleChange(bo, '-billing_member'))
  company.advance(4 * HOUR)
  await ada.query(CHANGE_ROLES, roleChange(cy, '+billing_member'))
  return { company, ada, bo, cy }
}

function expectHolders(names: string[]) {
  const rows = () =>
    within(screen.getByRole('table', { name: 'Periods of access' }))
      .getAllByRole('row')
      .slice(1)
  return waitFor(() =>
    expect(rows().map((row) => within(row).getAllByRole('link')[0]?.textContent)).toEqual(names),
  )
}

test("it says who could see payment data on one day in the company's time zone, who gave it and why", async () => {
  const { company, ada } = await setUp()
  const { user, browser } = renderConsole(company, { as: ada, path: '/audit' })

  await user.click(await screen.findByRole('link', { name: 'Past access' }))
  await screen.findByText('Choose a permission, a role or a person')
  await user.click(screen.getByRole('button', { name: 'Permission' }))
  await user.click(await screen.findByRole('checkbox', { name: 'See payment methods' }))
  await expectHolders(['Ada', 'Bo', 'Cy'])
  await user.click(screen.getByRole('button', { name: 'Dates' }))
  await user.type(screen.getByLabelText('From'), '2025-03-01')
  await user.click(screen.getByRole('button', { name: 'Apply' }))

  await expectHolders(['Ada', 'Bo'])
  expect(browser.address).toBe('/audit/access?permission=view_billing_method&from=2025-03-01&to=2025-03-01')
  const cells = within(screen.getByRole('row', { name: /^Bo/ })).getAllByRole('cell')
  expect(cells[1]).toHaveTextContent(/^Billing member/)
  expect(cells[2]).toHaveTextContent(/Feb 28, 2025, 9:00\sPM/)
  expect(cells[3]).toHaveTextContent(/Mar 1, 2025, 9:00\sPM/)
  expect(cells[4]).toHaveTextContent('AdaReason: Year end')
  expect(screen.queryByText(/This history is sure from/)).toBeNull()
})

test("a person's page leads to all that they held, under the name and address that they had", async () => {
  const { company, ada, bo } = await setUp()
  await ada.query(UPDATE_USER, { id: bo.id, input: { name: 'Boss', email: 'boss@example.com' } })
  const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

  await user.click(await screen.findByRole('link', { name: 'Past access' }))

  await expectHolders(['Bo'])
  expect(screen.getByRole('row', { name: /^Bo/ })).toHaveTextContent('bo@example.comNow called Boss')
})

test('a role that has been deleted can still be asked about', async () => {
  const { company, ada, cy } = await setUp()
  const { createRole } = await ada.query(
    'mutation { createRole(input: { title: "Temp", permissions: [view_orders] }) { id } }',
  )
  await ada.query(CHANGE_ROLES, roleChange(cy, `+${createRole.id}`))
  company.advance(HOUR)
  await ada.query('mutation ($id: ID!) { deleteRole(id: $id) }', createRole)
  const { user } = renderConsole(company, { as: ada, path: '/audit/access' })

  await user.click(await screen.findByRole('button', { name: 'Role' }))
  await user.click(await screen.findByRole('checkbox', { name: 'Temp (no longer exists)' }))

  await expectHolders(['Cy'])
})

test('a day on which nobody had it says so', async () => {
  const { company, ada } = await setUp()
  renderConsole(company, { as: ada, path: '/audit/access?role=billing_member&from=2025-02-27&to=2025-02-27' })

  expect(await screen.findByText('Nobody had this access')).toBeVisible()
})
