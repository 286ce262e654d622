import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createOffice } from '../../../test/office.ts'
import { grantsOf, namesOf } from '../../../test/operations.ts'
import { holdAnswers, renderConsole } from '../../../test/render-console.tsx'

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const checkbox = (name: string) => screen.findByRole('checkbox', { name })

test("unticking one's own Admin asks first, and then offers no Undo", async () => {
  const { company, ada, person } = await createOffice()
  const deputy = await person('Dee', 'admin')
  const { user } = renderConsole(company, { as: ada, path: `/users/${ada.id}` })
  await user.click(await button('Change roles'))
  await user.click(await checkbox('Admin'))

  await user.click(await button('Save roles'))
  await user.click(await button('Keep my access'))
  expect(await grantsOf(deputy, ada)).toEqual(['admin'])

  const asked = holdAnswers('UndoPossible')
  await user.click(await button('Save roles'))
  await user.click(await button('Give up my access'))
  await screen.findByText('Roles changed for Ada.')
  asked.release()
  await screen.findByText('Your access has changed.')
  expect(await grantsOf(deputy, ada)).toEqual([])
  expect(screen.queryByRole('button', { name: 'Undo' })).toBeNull()
})

test.each([
  ['/edit', 'See users', 'Save role'],
  ['', 'Delete', 'Delete role'],
])('changing a role so that one loses by it asks first: %s %s', async (page, first, submit) => {
  const { company, ada, kim, change, createRole } = await createOffice()
  const id = await createRole('Steward', 'manage_roles', 'view_users', 'update_company_user_permissions')
  await change(kim, `+${id}`)
  const { user } = renderConsole(company, { as: kim, path: `/roles/${id}${page}` })

  await user.click(await (page ? checkbox(first) : button(first)))
  await user.click(await button(submit))

  expect(await screen.findByRole('dialog', { name: 'Give up your own access?' })).toHaveTextContent(
    '“See users”',
  )
  expect(await namesOf(ada, { hasPermission: 'view_users' })).toContain('Kim')
})

test('the roles that someone holds stand first, and one that ends at midnight shows the day before as its last', async () => {
  const { company, ada, person } = await createOffice()
  const lee = await person('Lee', 'premium@2099-06-30T00:00:00Z')
  const { user } = renderConsole(company, { as: ada, path: `/users/${lee.id}` })

  await user.click(await button('Change roles'))

  expect(await screen.findByLabelText('Last day of Premium')).toHaveValue('2099-06-29')
  expect(screen.getAllByRole('checkbox')[0]).toHaveAccessibleName('Premium')
})
