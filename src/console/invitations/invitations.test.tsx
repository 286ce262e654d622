import { screen, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { logEntry } from '../../../test/log-entries.ts'
import { renderConsole } from '../../../test/render-console.tsx'

test('someone who may only invite is offered no roles, and sees and withdraws their own invitations alone', async () => {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const { createRole } = await admin.query(
    'mutation { createRole(input: { title: "Host", permissions: [invite_users] }) { id } }',
  )
  await company.addUser({ name: 'Sam', status: 'INVITED' })
  const { user } = renderConsole(company, {
    as: await company.addUser({ roles: [createRole.id] }),
    path: '/invitations',
  })
  await screen.findByText('No invitations are waiting')

  await user.click(await screen.findByRole('button', { name: 'Invite someone' }))
  await user.type(await screen.findByLabelText('Name'), 'Lee')
  expect(screen.queryByRole('checkbox')).toBeNull()
  await user.type(screen.getByLabelText('E-mail'), 'lee@example.com{Enter}')
  expect(await screen.findByLabelText('Invitation link')).toHaveDisplayValue(/\/link#./)
  await user.click(screen.getByRole('button', { name: 'Done' }))

  const row = within(await screen.findByRole('row', { name: /Lee/ }))
  expect(row.getByText('Hidden')).toBeVisible()
  await user.click(row.getByRole('button', { name: /^Withdraw/ }))
  await user.click(screen.getByRole('button', { name: 'Withdraw invitation' }))
  expect(await screen.findByText('No invitations are waiting')).toBeVisible()
})

test('the reasons for inviting and for withdrawing are kept in the log', async () => {
  const company = await createCompany()
  const { user } = renderConsole(company, {
    as: await company.addUser({ roles: ['admin'] }),
    path: '/invitations',
  })

  await user.click(await screen.findByRole('button', { name: 'Invite someone' }))
  await user.type(await screen.findByLabelText('Name'), 'Lee')
  await user.type(screen.getByLabelText('E-mail'), 'lee@example.com')
  await user.type(screen.getByLabelText('Reason'), 'Starts in May{Enter}')
  await user.click(await screen.findByRole('button', { name: 'Done' }))
  await user.click(await screen.findByRole('button', { name: /^Withdraw/ }))
  await user.type(screen.getByLabelText('Reason'), 'Took another job{Enter}')
  await screen.findByText('No invitations are waiting')
  await user.click(screen.getByRole('link', { name: 'Audit log' }))

  expect(await logEntry(/invited Lee/)).toHaveTextContent('Reason: Starts in May')
  expect(await logEntry(/withdrew/)).toHaveTextContent('Reason: Took another job')
})
