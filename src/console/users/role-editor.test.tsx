import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany, type Person } from '../../../test/company.ts'
import { cutNetwork, renderConsole } from '../../../test/render-console.tsx'

async function openCompany(options?: Parameters<typeof createCompany>[0]) {
  const company = await createCompany(options)
  return { company, ada: await company.addUser({ name: 'Ada', roles: ['admin'] }) }
}

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const checkbox = (name: string) => screen.findByRole('checkbox', { name })

function expectLines(title: string, lines: string[]) {
  const items = () => within(screen.getByRole('list', { name: title })).getAllByRole('listitem')
  return waitFor(() => expect(items().map((item) => item.textContent)).toEqual(lines))
}

async function grantsOf(asker: Person, { id }: Person) {
  const { user } = await asker.query(
    'query ($id: ID) { user(id: $id) { grants { role { id } expiresAt } } }',
    { id },
  )
  return user.grants.map(({ role, expiresAt }) => (expiresAt ? `${role.id}@${expiresAt}` : role.id)).sort()
}

async function openEditor(company: Awaited<ReturnType<typeof createCompany>>, as: Person, subject: Person) {
  const { user } = renderConsole(company, { as, path: `/users/${subject.id}` })
  await user.click(await button('Change roles'))
  return user
}

test('it shows gains and losses before saving, and the toast undoes the change', async () => {
  const { company, ada } = await openCompany()
  const bo = await company.addUser({ name: 'Bo', roles: ['billing_member'] })
  const user = await openEditor(company, ada, bo)

  await user.click(await checkbox('Auditor'))
  await user.click(await checkbox('Billing member'))
  await expectLines('Gains', ['See the audit log'])
  await expectLines('Loses', ['See payment methods', 'See the sales report', 'Export records'])
  expect(await grantsOf(ada, bo)).toEqual(['billing_member'])

  await user.click(await button('Save roles'))
  await screen.findByRole('row', { name: /^Auditor/ })
  await user.click(await button('Undo'))
  await screen.findByRole('row', { name: /^Billing member/ })
  expect(await grantsOf(ada, bo)).toEqual(['billing_member'])
})

test("saving from a stale page keeps a colleague's change", async () => {
  const { company, ada } = await openCompany()
  const bo = await company.addUser({ name: 'Bo', roles: ['hiring_member'] })
  const user = await openEditor(company, ada, bo)
  await user.click(await checkbox('Premium'))

  await ada.query(
    `mutation { changeRoles(input: { userIds: ["${bo.id}"], grant: [{ roleId: "auditor" }], revoke: ["hiring_member"] }) { id } }`,
  )
  await user.click(await button('Save roles'))

  await screen.findByText('Roles changed for Bo.')
  expect(await grantsOf(ada, bo)).toEqual(['auditor', 'premium'])
})

test('Admin replaces the other roles, unless it ends', async () => {
  const { company, ada } = await openCompany()
  const user = await openEditor(company, ada, await company.addUser({ roles: ['auditor'] }))

  await user.click(await checkbox('Admin'))
  await expectLines('Roles removed', ['Auditor'])
  expect(await checkbox('Auditor')).not.toBeChecked()

  await user.selectOptions(screen.getByLabelText('How long Admin lasts'), 'For 1 week')
  expect(await checkbox('Auditor')).toBeChecked()
  await waitFor(() => expect(screen.queryByText('Roles removed')).toBeNull())
})

test("a grant ends with its last day in the company's time zone", async () => {
  const { company, ada } = await openCompany()
  await ada.query('mutation { updateCompany(input: { timeZone: "Asia/Tokyo" }) { id } }')
  const bo = await company.addUser({ name: 'Bo' })
  const user = await openEditor(company, ada, bo)

  await user.click(await checkbox('Auditor'))
  await user.selectOptions(screen.getByLabelText('How long Auditor lasts'), 'Until a date')
  await user.clear(screen.getByLabelText('Last day of Auditor'))
  await user.type(screen.getByLabelText('Last day of Auditor'), '2099-01-31')
  await user.click(await button('Save roles'))

  await screen.findByText('Roles changed for Bo.')
  expect(await grantsOf(ada, bo)).toEqual(['auditor@2099-01-31T14:59:59.999Z'])
})

test('nobody is offered more than they hold, or for longer', async () => {
  const { company, ada } = await openCompany()
  const manager = await company.addUser({ roles: ['people_manager@2099-01-31T12:00:00Z'] })
  const bo = await company.addUser({ name: 'Bo' })
  const user = await openEditor(company, manager, bo)

  expect(await checkbox('Auditor')).toBeDisabled()
  expect(await checkbox('Auditor')).toHaveAccessibleDescription(
    /lack “See all orders” and “See the audit log”/,
  )
  await user.click(await checkbox('Hiring member'))
  await user.click(await button('Save roles'))

  await screen.findByText('Roles changed for Bo.')
  expect(await grantsOf(ada, bo)).toEqual(['hiring_member@2099-01-31T12:00:00.000Z'])
})

test('it names whoever could sign in as the user, before a grant beyond theirs', async () => {
  const { company, ada } = await openCompany()
  const manager = await company.addUser({ name: 'Max', roles: ['people_manager'] })
  const bo = await company.addUser({ name: 'Bo' })
  await manager.query(`mutation { updateUser(id: "${bo.id}", input: { email: "new@example.com" }) { id } }`)
  const user = await openEditor(company, ada, bo)

  await user.click(await checkbox('Auditor'))
  expect(await screen.findByText(/^Max set the sign-in link or e-mail of Bo/)).toBeVisible()
})

test('the ticks survive an unreachable server, and can be saved once it is back', async () => {
  const { company, ada } = await openCompany()
  const bo = await company.addUser({ name: 'Bo' })
  const user = await openEditor(company, ada, bo)
  await user.click(await checkbox('Auditor'))
  await screen.findByText('Gains')

  const reconnect = cutNetwork()
  await user.click(await button('Save roles'))
  expect(await screen.findByRole('alert')).toHaveTextContent("The server can't be reached")
  reconnect()
  await user.click(await button('Save roles'))

  await screen.findByText('Roles changed for Bo.')
  expect(await grantsOf(ada, bo)).toEqual(['auditor'])
})
