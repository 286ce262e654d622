import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { whoIs } from '../../../test/sign-in.ts'

const PASSWORD = 'correct horse battery'

async function companyWithPassword() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', email: 'ada@example.com', roles: ['admin'] })
  await ada.query(`mutation { setPassword(password: "${PASSWORD}") { id } }`)
  return { company, ada }
}

async function signIn({ user }: ReturnType<typeof renderConsole>, password = PASSWORD) {
  await user.type(await screen.findByLabelText('E-mail'), 'ada@example.com')
  await user.type(screen.getByLabelText('Password'), `${password}{Enter}`)
}

test('a wrong password is explained beside its field, and the e-mail stays', async () => {
  const { company } = await companyWithPassword()
  await signIn(renderConsole(company), 'not the password')

  expect(await screen.findByRole('alert')).toHaveTextContent('wrong')
  expect(screen.getByLabelText('Password')).toBeInvalid()
  expect(screen.getByLabelText('E-mail')).toHaveValue('ada@example.com')
})

test('an ended sign-in leads to the sign-in page and back to where one was', async () => {
  const { company, ada } = await companyWithPassword()
  const view = renderConsole(company, { as: ada, path: '/users?q=ada' })
  await screen.findByRole('link', { name: 'Ada' })

  await ada.query('mutation { signOut }')
  await screen.findByRole('heading', { name: 'Sign in' })
  await signIn(view)

  await screen.findByRole('link', { name: 'Ada' })
  expect(view.browser.address).toBe('/users?q=ada')
})

test.each(['https://other.example/x', '//other.example', '/\\other.example', '/.//other.example'])(
  'signing in never leads to %s',
  async (next) => {
    const { company, ada } = await companyWithPassword()
    const { browser } = renderConsole(company, { as: ada, path: `/sign-in?${new URLSearchParams({ next })}` })

    await screen.findByRole('heading', { name: 'Home' })
    expect(browser.address).toBe('/')
  },
)

test('a link that does not work says what to do', async () => {
  renderConsole(await createCompany(), { path: '/link#nonsense' })

  expect(await screen.findByRole('heading', { name: 'This link no longer works' })).toBeVisible()
})

test("an administrator signs a user out from the user's page", async () => {
  const { company, ada } = await companyWithPassword()
  const kim = await company.addUser()
  const { user } = renderConsole(company, { as: ada, path: `/users/${kim.id}` })

  await user.click(await screen.findByRole('button', { name: 'Sign out Unknown browser' }))

  expect(await screen.findByText('Not signed in anywhere.')).toBeVisible()
  expect(await whoIs(kim)).toBeNull()
})
