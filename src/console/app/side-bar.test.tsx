import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createOffice } from '../../../test/office.ts'
import { renderConsole } from '../../../test/render-console.tsx'

const bar = () => within(screen.getByRole('navigation', { name: 'Main' }))
const entries = () =>
  bar()
    .getAllByRole('link')
    .map((entry) => entry.textContent)
const BASICS = [
  'Home',
  'Users',
  'Roles',
  'Invitations',
  'Audit log',
  'Orders',
  'Sales',
  'Company',
  'Import',
  'API tokens',
]

test('what a company does not use waits under More, and takes its place once it is used', async () => {
  const { company, ada } = await createOffice()
  const { user } = renderConsole(company, { as: ada })
  const more = await screen.findByRole('button', { name: 'More' })
  expect(entries()).toEqual(BASICS)

  await user.click(more)
  expect(entries()).toEqual([...BASICS, 'Requests', 'Teams', 'Reviews', 'Upcoming limits', 'Directory'])
  await user.click(bar().getByRole('link', { name: 'Teams' }))
  await user.click(await screen.findByRole('button', { name: 'New team' }))
  await user.type(await screen.findByLabelText('Name'), 'Support{Enter}')
  await screen.findByRole('heading', { name: 'Support' })
  await user.click(more)

  await waitFor(() => expect(entries()).toEqual(BASICS.toSpliced(2, 0, 'Teams')))
})

test('More starts open on one of its pages', async () => {
  const { company, ada } = await createOffice()
  renderConsole(company, { as: ada, path: '/reviews' })
  expect(await screen.findByRole('link', { name: 'Reviews' })).toHaveAttribute('aria-current', 'page')
})
