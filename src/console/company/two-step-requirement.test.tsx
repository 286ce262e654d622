import { screen, within } from '@testing-library/react'
import { TOTP } from 'otpauth'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { holdAnswers, renderConsole } from '../../../test/render-console.tsx'
import { enrol, whoIs } from '../../../test/sign-in.ts'

const REQUIRE = 'mutation { requireTwoStep(required: true) { id } }'

const button = (name) => screen.findByRole('button', { name })
const gate = () => screen.findByRole('heading', { name: 'Set up two-step sign-in' })
const dialog = async () => within(await screen.findByRole('dialog'))

async function companyWithAuditor() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  const kim = await company.addUser({ name: 'Kim', roles: ['auditor'] })
  return { company, ada, kim }
}

async function companyThatRequiresIt() {
  const made = await companyWithAuditor()
  const app = await enrol(made.company, made.ada)
  await made.ada.query(REQUIRE)
  return { ...made, app }
}

test('an admin is told to turn it on for themselves first', async () => {
  const { company, ada } = await companyWithAuditor()
  renderConsole(company, { as: ada, path: '/company' })

  await screen.findByText('2 people who hold a role have yet to set it up.')
  expect(await screen.findByText(/first turn it on for yourself/)).toBeVisible()
  expect(screen.queryByRole('button', { name: 'Require two-step sign-in' })).toBeNull()
})

test('an admin requires it, knowing whom that affects, and makes it optional again', async () => {
  const { company, ada, kim } = await companyWithAuditor()
  await enrol(company, ada)
  const needsIt = async () => (await kim.query('{ session { needsTwoStep } }')).session.needsTwoStep
  const { user } = renderConsole(company, { as: ada, path: '/company' })
  await user.click(await button('Require two-step sign-in'))
  expect(await screen.findByRole('dialog')).toHaveAccessibleDescription(/not locked out.*API tokens/)
  await (await dialog()).findByText('1 person who holds a role has yet to set it up.')
  await user.click(await button('Require it'))
  await screen.findByText('Two-step sign-in is required.')
  expect(await needsIt()).toBe(true)

  await user.click(await button('Make it optional'))
  await user.click((await dialog()).getByRole('button', { name: 'Make it optional' }))
  await screen.findByText('Two-step sign-in is optional.')
  expect(await needsIt()).toBe(false)
})

test('an open console asks at once, and shows the recovery codes though the gate lifts before they come', async () => {
  const { company, ada, kim } = await companyWithAuditor()
  await enrol(company, ada)
  const { user, browser } = renderConsole(company, { as: kim, path: '/users?q=ada' })
  await screen.findByRole('link', { name: 'Ada' })
  await ada.query(REQUIRE)
  await gate()
  expect(screen.queryByRole('navigation')).toBeNull()

  await user.click(await button('Set it up'))
  await user.click(await button('Continue'))
  const { value: secret } = await screen.findByLabelText<HTMLInputElement>('Or type this key')
  const code = new TOTP({ secret }).generate({ timestamp: company.services.now() })
  const codes = holdAnswers('EnableSecondFactor')
  await user.type(screen.getByLabelText('Six-digit code'), `${code}{Enter}`)
  await screen.findByRole('link', { name: 'Ada' })
  codes.release()

  const saving = within(await screen.findByRole('dialog', { name: 'Save your recovery codes' }))
  expect(saving.getAllByRole('listitem')).toHaveLength(10)
  expect(browser.address).toBe('/users?q=ada')
})

test('someone who cannot set it up now can sign out', async () => {
  const { company, kim } = await companyThatRequiresIt()
  const { user } = renderConsole(company, { as: kim })
  await gate()
  await user.click(await button('Sign out'))
  await screen.findByText(/You can set a password once two-step sign-in is on/)
  await user.click(await button('Sign out anyway'))

  await screen.findByRole('heading', { name: 'Sign in' })
  expect(await whoIs(kim)).toBeNull()
})

test('turning one’s own off while it is required says what follows, and then that follows', async () => {
  const { company, ada, app } = await companyThatRequiresIt()
  const { user } = renderConsole(company, { as: ada, path: '/account' })
  await user.click(await button('Turn off'))
  await screen.findByText(/you are asked to set it up again at once/)
  await user.type(screen.getByLabelText('Code'), `${app.code()}{Enter}`)

  expect(await gate()).toBeVisible()
})
