import { cleanup, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createOffice } from '../../../test/office.ts'
import { holdAnswers, renderConsole } from '../../../test/render-console.tsx'

const button = (name: string | RegExp) => screen.findByRole('button', { name })

test('a role that was being filled in is there again after a reload, for that person alone', async () => {
  const { company, ada, person } = await createOffice()
  const { user } = renderConsole(company, { as: ada, path: '/roles/new' })
  await screen.findByRole('button', { name: /^Account/ })
  await user.type(await screen.findByLabelText('Title'), 'Support')
  await user.click(await screen.findByRole('checkbox', { name: 'Edit users and import records' }))
  expect(screen.getByText(/is of little use without “See users”/)).toBeVisible()

  cleanup()
  renderConsole(company, { as: await person('Dee', 'admin'), path: '/roles/new' })
  await screen.findByRole('button', { name: /^Account/ })
  expect(screen.getByLabelText('Title')).toHaveValue('')

  cleanup()
  renderConsole(company, { as: ada, path: '/roles/new' })
  await screen.findByText(/^This is what you entered earlier/)
  expect(screen.getByLabelText('Title')).toHaveValue('Support')
  expect(await screen.findByRole('checkbox', { name: 'Edit users and import records' })).toBeChecked()
})

test('closing a dialog with input in it asks first', async () => {
  const { company, ada } = await createOffice()
  const { user } = renderConsole(company, { as: ada, path: '/users' })
  await user.click(await button('Invite someone'))
  await user.type(await screen.findByLabelText('Name'), 'Lee')

  await user.click(await button('Close'))
  await user.click(await button('Keep editing'))

  expect(screen.getByLabelText('Name')).toHaveValue('Lee')
})

test('an invitation that is being saved cannot be cancelled, and its link is shown even if the page is left', async () => {
  const { company, ada } = await createOffice()
  const saves = holdAnswers('Invite')
  const { user } = renderConsole(company, { as: ada, path: '/users' })
  await user.click(await button('Invite someone'))
  await user.type(await screen.findByLabelText('Name'), 'Lee')
  await user.type(screen.getByLabelText('E-mail'), 'lee@example.com{Enter}')

  await user.click(await button('Cancel'))
  expect(screen.getByRole('dialog', { name: 'Invite someone' })).toBeVisible()
  await user.click(screen.getByRole('link', { name: 'Orders' }))
  saves.release()

  expect(await screen.findByLabelText('Invitation link')).toHaveDisplayValue(/\/link#/)
})

test("a field's error goes once the field is corrected", async () => {
  const { company, ada } = await createOffice()
  const { user } = renderConsole(company, { as: ada, path: '/users' })
  await user.click(await button('Invite someone'))
  await user.type(await screen.findByLabelText('Name'), 'Lee')
  await user.type(screen.getByLabelText('E-mail'), 'lee{Enter}')
  await screen.findByRole('alert')

  await user.type(screen.getByLabelText('E-mail'), '@example.com')

  expect(screen.queryByRole('alert')).toBeNull()
})
