import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { SET_PASSWORD } from '../../../test/sign-in.ts'

test('an administrator who hands over to someone with no password is warned', async () => {
  const company = await createCompany()
  const [ada, bo] = [await company.addUser({ roles: ['admin'] }), await company.addUser({ roles: ['admin'] })]
  await ada.query(SET_PASSWORD)
  const { user } = renderConsole(company, { as: ada, path: `/users/${ada.id}` })

  await user.click(await screen.findByRole('button', { name: 'Change roles' }))
  await user.click(await screen.findByRole('checkbox', { name: 'Admin' }))

  expect(await screen.findByText('No remaining administrator has a password.')).toBeVisible()
  const ways = async () => (await ada.query('{ administrators { canGetIn canGetBackIn } }')).administrators[1]
  expect(await ways()).toEqual({ canGetIn: true, canGetBackIn: false })
  await bo.query(SET_PASSWORD)
  expect(await ways()).toEqual({ canGetIn: true, canGetBackIn: true })
})
