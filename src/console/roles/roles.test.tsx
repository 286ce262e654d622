import { screen, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'

async function setUp(...keeperHas: string[]) {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const create = async (title: string, permissions: string[]): Promise<string> =>
    (
      await admin.query('mutation ($input: RoleInput!) { createRole(input: $input) { id } }', {
        input: { title, permissions },
      })
    ).createRole.id
  const keeper = await company.addUser({ roles: [await create('Keeper', ['manage_roles', ...keeperHas])] })
  return { company, admin, keeper, create }
}

const checkbox = (name: string) => screen.findByRole('checkbox', { name })

test('a copy leaves out what its maker lacks, which they cannot tick either', async () => {
  const { company, keeper } = await setUp('view_orders')
  const { user } = renderConsole(company, { as: keeper, path: '/roles/new?copy=auditor' })
  expect(await screen.findByText(/leaves out “See users” and “See the audit log”/)).toBeVisible()
  expect(await checkbox('See all orders')).toBeChecked()
  expect(await checkbox('See users')).toBeDisabled()

  await user.click(screen.getByRole('button', { name: 'Create role' }))
  expect(await screen.findByRole('heading', { name: 'Copy of Auditor' })).toBeVisible()
  expect(
    await within(screen.getByRole('region', { name: 'Members' })).findByText(/“See users”/),
  ).toBeVisible()
})

test('an edit from a stale page shows what changed, and saving again keeps both people’s work', async () => {
  const { company, admin, create } = await setUp()
  const id = await create('Support', ['view_users', 'view_orders'])
  const { user } = renderConsole(company, { as: admin, path: `/roles/${id}/edit` })
  await user.type(await screen.findByLabelText('Title'), ' desk')
  await user.click(await checkbox('Export records'))
  await admin.query(`mutation { updateRole(id: "${id}", version: 1,
    input: { title: "Help", description: "Answers calls.", permissions: [view_users] }) { id } }`)

  await user.click(screen.getByRole('button', { name: 'Save role' }))
  const changes = within(await screen.findByRole('alert')).getAllByRole('listitem')
  expect(changes.map((change) => change.textContent)).toEqual([
    'Renamed it “Help”',
    'Described it as “Answers calls.”',
    'Removed “See all orders”',
  ])
  await user.click(screen.getByRole('button', { name: 'Save role' }))
  await screen.findByText('Support desk was saved.')
  expect((await admin.query(`{ role(id: "${id}") { title description permissions } }`)).role).toEqual({
    title: 'Support desk',
    description: 'Answers calls.',
    permissions: ['view_users', 'export_records'],
  })
})

test.each([
  ['sees users', ['view_users']],
  ['does not see users', []],
])('a long edit’s preview has its totals, for someone who %s', async (_, sight) => {
  const jobs = Array.from({ length: 13 }, (_, index) => `job_${index}`)
  const company = await createCompany({
    policy: {
      permissions: Object.fromEntries(jobs.map((name) => [name, { title: name }])),
      roles: { keeper: { title: 'Keeper', permissions: ['manage_roles', ...sight, ...jobs] } },
    },
  })
  const keeper = await company.addUser({ roles: ['keeper'] })
  const { createRole } = await keeper.query(
    'mutation { createRole(input: { title: "Desk", permissions: [job_0] }) { id } }',
  )
  await company.addUser({ roles: [createRole.id] })
  const { user } = renderConsole(company, { as: keeper, path: `/roles/${createRole.id}/edit` })
  for (const job of jobs) await user.click(await checkbox(job))
  expect(await screen.findByText('12 permissions gained, and 1 lost.')).toBeVisible()
})

test('the matrix narrows to the roles that a search names, and a permission lists who has it', async () => {
  const { company, admin } = await setUp()
  const { user, browser } = renderConsole(company, { as: admin, path: '/roles/matrix?q=keeper&group=Access' })
  const rows = within(await screen.findByRole('table')).getAllByRole('row')
  expect(rows.map((row) => [...row.children].map((cell) => cell.textContent))).toEqual([
    ['Permission', 'Keeper'],
    ['Access'],
    ["Change people's roles", 'No'],
    ['Manage custom roles', 'Yes'],
    ['Manage API tokens', 'No'],
  ])
  await user.click(screen.getByRole('link', { name: 'Manage custom roles' }))
  expect(browser.address).toBe('/users?permission=manage_roles')
})
