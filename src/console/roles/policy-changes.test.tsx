import { screen, waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { defaultPolicy, definePolicy } from '../../policy/index.ts'

/** A company restarted with a policy that has lost Bo's role, and a permission of a custom role. */
async function setUp() {
  const policy = definePolicy({
    permissions: { approve_refund: { title: 'Approve refunds' } },
    roles: { lead: { title: 'Support lead', permissions: ['approve_refund'] } },
  })
  const company = await createCompany({ policy })
  const ada = await company.addUser({ roles: ['admin'] })
  const bo = await company.addUser({ name: 'Bo', roles: ['lead'] })
  const { createRole } = await ada.query(
    'mutation { createRole(input: { title: "Refunds", permissions: [approve_refund, view_orders] }) { id } }',
  )
  await company.restart(defaultPolicy)
  const inactiveGrants = async () =>
    (await ada.query(`{ user(id: "${bo.id}") { inactiveGrants { roleId } } }`)).user.inactiveGrants
  return { company, ada, bo, roleId: createRole.id, inactiveGrants }
}

const button = (name: string) => screen.findByRole('button', { name })

test("a dropped role shows as inactive on its holder's page, and is revoked there", async () => {
  const { company, ada, bo, inactiveGrants } = await setUp()
  const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

  await user.click(await button('Revoke Support lead'))
  await user.click(await button('Revoke role'))

  await waitFor(() => expect(screen.queryByRole('region', { name: 'Inactive roles' })).toBeNull())
  expect(await inactiveGrants()).toEqual([])
})

test('the roles page leads to the holders of a dropped role, who can lose it all at once', async () => {
  const { company, ada, inactiveGrants } = await setUp()
  const { user } = renderConsole(company, { as: ada, path: '/roles' })

  await user.click(await screen.findByRole('link', { name: 'Support lead' }))
  await button('Role: Support lead (no longer exists)')
  await user.click(await screen.findByRole('checkbox', { name: 'Select Bo' }))
  await user.click(await button('Revoke roles'))
  await user.click(await screen.findByRole('checkbox', { name: 'Support lead' }))
  await user.click(await button('Revoke from 1 person'))

  await screen.findByText('Roles changed for 1 person.')
  expect(await inactiveGrants()).toEqual([])
})

test('a custom role warns of a permission that has gone, and can forget it', async () => {
  const { company, ada, roleId } = await setUp()
  const { user } = renderConsole(company, { as: ada, path: `/roles/${roleId}` })
  expect(await screen.findByText(/a permission that no longer exists/)).toHaveTextContent('“approve_refund”')

  await user.click(await button('Forget it'))
  await user.click(await button('Forget'))

  await screen.findByText('Refunds was saved.')
  expect(screen.queryByText(/a permission that no longer exists/)).toBeNull()
  expect((await ada.query(`{ role(id: "${roleId}") { permissions missingPermissions } }`)).role).toEqual({
    permissions: ['view_orders'],
    missingPermissions: [],
  })
})
