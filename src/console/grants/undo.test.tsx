import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { filesOf } from '../../../test/files.ts'
import { openLogEntry } from '../../../test/log-entries.ts'
import { CHANGE_ROLES, grantsOf, roleChange, UNDO, UPDATE_USER } from '../../../test/operations.ts'
import { cutNetwork, renderConsole } from '../../../test/render-console.tsx'
import { linkFrom, USE_LINK } from '../../../test/sign-in.ts'
import { CREATE_TEAM } from '../../../test/teams.ts'

async function setUp(...roles: string[]) {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  return { company, ada, bo: await company.addUser({ name: 'Bo', roles }) }
}

async function withSupportRole() {
  const { company, ada, bo } = await setUp()
  const { id } = (
    await ada.query('mutation { createRole(input: { title: "Support", permissions: [view_orders] }) { id } }')
  ).createRole
  await ada.query(CHANGE_ROLES, roleChange(bo, `+${id}`))
  const permissions = async () => (await ada.query(`{ role(id: "${id}") { permissions } }`)).role.permissions
  return { company, ada, bo, id, permissions }
}

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const dialog = async (name: string) => within(await screen.findByRole('dialog', { name }))
const lines = async (name: string) =>
  within(await screen.findByRole('list', { name }))
    .getAllByRole('listitem')
    .map((item) => item.textContent)

test('from the log, Undo first says who gains and loses what', async () => {
  const { company, ada, bo } = await setUp('premium')
  const cy = await company.addUser({ name: 'Cy' })
  await ada.query(CHANGE_ROLES, roleChange([bo, cy], '+auditor', '-premium'))
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  await openLogEntry(user, /of 2 people/)
  await user.click(await button(/^Undo: /))
  expect(await screen.findByText('It is undone for Bo and Cy.')).toBeVisible()
  expect(await lines('Loses')).toContain('See the audit log 2 people')
  expect(await lines('Roles removed')).toEqual(['Auditor 2 people'])
  expect(await lines('Roles added')).toEqual(['Premium, with no end date Only Bo 1 person'])
  expect(await grantsOf(ada, bo)).toEqual(['auditor'])
  expect(screen.queryByText(/one part of a larger change/)).toBeNull()

  await user.click(await button('Undo for 2 people'))
  await screen.findByText('The change was undone.')
  expect([await grantsOf(ada, bo), await grantsOf(ada, cy)]).toEqual([['premium'], []])
})

test('Undo on one of the entries that an import left says that it reverses the others too', async () => {
  const { company, ada, bo } = await setUp()
  await ada.query(CREATE_TEAM, { input: { name: 'Ops' } })
  await filesOf(ada).load('users', `email,roles,teams\n${bo.email},auditor,Ops`)
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  await openLogEntry(user, /added Bo to the team Ops/)
  await user.click(await button(/^Undo: /))

  expect(await lines('Roles removed')).toEqual(['Auditor'])
  expect(screen.getByText(/^That was one part of a larger change/)).toBeVisible()
})

test('an undo that cannot work says why, and has no button that would fail', async () => {
  const { company, ada, bo } = await setUp('auditor')
  for (const step of ['-auditor', '+auditor', '-auditor']) await ada.query(CHANGE_ROLES, roleChange(bo, step))
  const { user } = renderConsole(company, { as: ada, path: '/audit' })

  const entry = within(await openLogEntry(user, /Ada took away/, 1))

  expect(await entry.findByText(/^This cannot be undone/)).toHaveTextContent(/since/)
  expect(entry.queryByRole('button', { name: /^Undo/ })).toBeNull()
})

test('a preview that did not come can be asked for again, and nothing is undone without it', async () => {
  const { company, ada, bo } = await setUp()
  await ada.query(CHANGE_ROLES, roleChange(bo, '+auditor'))
  const { user } = renderConsole(company, { as: ada, path: '/audit' })
  await openLogEntry(user, /Ada gave Bo/)
  const undo = await button(/^Undo: Ada gave Bo/)
  const reconnect = cutNetwork()

  await user.click(undo)
  const retry = await (await dialog('Undo this change?')).findByRole('button', { name: 'Retry' })
  expect(await button('Undo the change')).toBeDisabled()
  reconnect()
  await user.click(retry)

  expect(await lines('Roles removed')).toEqual(['Auditor'])
})

test("the toast's Undo stops to warn when someone else could have signed in as the person since", async () => {
  const { company, ada, bo } = await setUp('auditor')
  const max = await company.addUser({ name: 'Max', roles: ['people_manager'] })
  const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })
  await user.click(await button('Change roles'))
  await user.click(await screen.findByRole('checkbox', { name: 'Auditor' }))
  await user.click(await button('Save roles'))
  await screen.findByText('Roles changed for Bo.')
  await company.visitor().query(USE_LINK, await linkFrom(max, bo))

  await user.click(await button('Undo'))

  expect(await screen.findByText(/^Max set the sign-in link or e-mail of Bo/)).toBeVisible()
  expect(screen.getByText(/^Someone else could have signed in as Bo/)).toBeVisible()
  expect(await grantsOf(ada, bo)).toEqual([])
  await user.click(await button('Undo the change'))
  await screen.findByText('The change was undone.')
  expect(await grantsOf(ada, bo)).toEqual(['auditor'])
})

test('the editor warns of someone who changed their own address and has not confirmed it', async () => {
  const { company, ada, bo } = await setUp('people_manager')
  await bo.query(UPDATE_USER, { id: bo.id, input: { email: 'new.hire@example.com' } })
  const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

  await user.click(await button('Change roles'))
  await user.click(await screen.findByRole('checkbox', { name: 'Auditor' }))

  expect(
    await screen.findByText(/^Bo changed their own e-mail address and has not confirmed it/),
  ).toBeVisible()
  expect(screen.queryByText(/set the sign-in link/)).toBeNull()
})

test('the toast undoes an edit of a role', async () => {
  const { company, ada, id, permissions } = await withSupportRole()
  const { user } = renderConsole(company, { as: ada, path: `/roles/${id}/edit` })
  await user.click(await screen.findByRole('checkbox', { name: 'Export records' }))
  await user.click(await button('Save role'))
  await screen.findByText('Support was saved.')
  expect(await permissions()).toEqual(['view_orders', 'export_records'])

  await user.click(await button('Undo'))

  await screen.findByText('The change was undone.')
  expect(await permissions()).toEqual(['view_orders'])
  await waitFor(() => expect(screen.queryByRole('link', { name: 'Export records' })).toBeNull())
})

test('the toast brings back a deleted role with its members', async () => {
  const { company, ada, bo, id } = await withSupportRole()
  const { user } = renderConsole(company, { as: ada, path: `/roles/${id}` })
  await user.click(await button('Delete'))
  await user.click(await button('Delete role'))
  await screen.findByText('Support was deleted.')
  expect(await grantsOf(ada, bo)).toEqual([])

  await user.click(await button('Undo'))

  expect(await screen.findByRole('link', { name: 'Support' })).toBeVisible()
  expect(await grantsOf(ada, bo)).toEqual([id])
})

test("an edit of a role is in its members' history, and is undone from there with a preview", async () => {
  const { company, ada, bo, id, permissions } = await withSupportRole()
  await ada.query(`mutation { updateRole(id: "${id}", version: 1,
    input: { title: "Support", permissions: [view_orders, export_records] }) { id } }`)
  const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

  await openLogEntry(user, /Export records/)
  await user.click(await button(/^Undo: .*Export records/))
  expect(await lines('Loses')).toEqual(['Export records'])
  await user.click(await button('Undo the change'))

  await screen.findByText('The change was undone.')
  expect(await permissions()).toEqual(['view_orders'])
})

test('the log marks a change whose undoing was undone as redone', async () => {
  const { company, ada, bo } = await setUp('premium')
  const { changeRoles } = await ada.query(CHANGE_ROLES, roleChange(bo, '-premium'))
  const { undoRoleChange } = await ada.query(UNDO, { id: changeRoles.id })
  await ada.query(UNDO, { id: undoRoleChange.id })
  renderConsole(company, { as: ada, path: '/audit' })

  expect((await screen.findByText('Undone, then redone')).closest('li')).toHaveTextContent('took away')
  expect(screen.getAllByText('Undone')).toHaveLength(1)
})
