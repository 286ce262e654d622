import { fireEvent, screen, waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { companyWithFiles } from '../../../test/files.ts'
import { createOffice } from '../../../test/office.ts'
import { SET_ACTIVE } from '../../../test/operations.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { DAY } from '../../api/values/time.ts'

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const heading = (name: string | RegExp) => screen.findByRole('heading', { name })

test('a new company is shown its next steps, which are ticked off as they are done', async () => {
  const { company, admin, files } = await companyWithFiles()
  renderConsole(company, { as: admin })
  await heading('Bring people in')
  expect(screen.getByRole('link', { name: 'Import a file' })).toBeVisible()

  await files.load('users', 'email,name\nbo@example.com,Bo')
  fireEvent.focus(window)

  await heading(/^Bring people in.*done/)
  expect(await heading('Grant them roles')).toBeVisible()
  expect(
    await screen.findByText("1 person in the company can't sign in until they are invited."),
  ).toBeVisible()
})

test('it names an only administrator, access that ends soon, and people who cannot sign in', async () => {
  const { company, admin, files } = await companyWithFiles()
  await company.addUser({ name: 'Lee', roles: [`auditor@${new Date(Date.now() + 2 * DAY).toISOString()}`] })
  await files.load('users', 'email,name\nbo@example.com,Bo')
  const { user } = renderConsole(company, { as: admin })

  await heading('You are the only administrator')
  expect((await heading('Access ends within 7 days for 1 person')).parentElement).toHaveTextContent('Lee.')
  await heading("1 person can't sign in yet")

  await user.click(await button('Invite them'))
  await user.click(await button('Make 1 link'))
  expect(await screen.findByLabelText('Invitation link')).toHaveDisplayValue(/\/link#/)
  await waitFor(() => expect(screen.queryByText(/can't sign in yet/)).toBeNull())
})

test('with nothing to do, it says so in a line', async () => {
  const { company, ada, person } = await createOffice()
  await person('Dee', 'admin')
  renderConsole(company, { as: ada })
  expect(await screen.findByText('Nothing needs you right now.')).toBeVisible()
})

test('it warns of nobody who is deactivated, and of an only administrator only where that can be mended', async () => {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const ending = [`auditor@${new Date(Date.now() + 2 * DAY).toISOString()}`]
  const lee = await company.addUser({ name: 'Lee', roles: ending })
  await admin.query(SET_ACTIVE, {
    id: (await company.addUser({ name: 'Ben', roles: ending })).id,
    active: false,
  })
  const { user } = renderConsole(company, { as: lee })

  await heading('Access ends within 7 days for 1 person')
  expect(screen.queryByText(/only administrator/)).toBeNull()
  await user.click(screen.getByRole('link', { name: 'See who' }))
  expect(await screen.findByText('1–1 of 1')).toBeVisible()
})
