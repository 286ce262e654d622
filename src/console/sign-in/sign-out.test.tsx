import { screen } from '@testing-library/react'
import type { UserEvent } from '@testing-library/user-event'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'

const button = (name: string | RegExp) => screen.findByRole('button', { name })

async function chooseSignOut(user: UserEvent) {
  await user.click(await button(/^Account/))
  await user.click(await screen.findByRole('menuitem', { name: 'Sign out' }))
}

test('an administrator with no password is warned on Home and before signing out, until they have one', async () => {
  const company = await createCompany()
  const { user } = renderConsole(company, { as: await company.addUser({ roles: ['admin'] }) })

  await chooseSignOut(user)
  await screen.findByRole('dialog', { name: 'Sign out without a password?' })
  await user.click(await button('Stay signed in'))
  await user.click(await screen.findByRole('link', { name: 'Set a password' }))
  await user.click(await screen.findByLabelText('New password'))
  await user.paste('a long password')
  await user.click(await button('Save password'))
  await screen.findByText(/^Password saved/)
  await user.click(screen.getByRole('link', { name: 'Home' }))
  await screen.findByRole('heading', { name: 'Next steps' })
  expect(screen.queryByText(/^You have no password/)).toBeNull()

  await chooseSignOut(user)
  await screen.findByRole('heading', { name: 'Sign in' })
})

test('nobody is warned where a link can be mailed', async () => {
  const company = await createCompany({ services: { mail: { send: async () => {} } } })
  const { user } = renderConsole(company, { as: await company.addUser({ roles: ['admin'] }) })
  await screen.findByRole('heading', { name: 'Next steps' })
  expect(screen.queryByText(/^You have no password/)).toBeNull()

  await chooseSignOut(user)
  await screen.findByRole('heading', { name: 'Sign in' })
})
