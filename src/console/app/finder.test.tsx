import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createOffice } from '../../../test/office.ts'
import { renderConsole } from '../../../test/render-console.tsx'

test.each([
  ['{Control>}k{/Control}', 'kim', /^Kim/, '/users/3'],
  ['/', 'auditor', /^Auditor/, '/roles/auditor'],
  ['/', 'N-77', /^N-77/, '/orders/1'],
  ['/', 'past access', /^Past access/, '/audit/access'],
  ['/', 'time zone', /^Company/, '/company'],
])('%s then “%s” leads there', async (keys, search, name, address) => {
  const { company, ada, pat } = await createOffice()
  await company.addOrder({ customer: pat, number: 'N-77' })
  const { user, browser } = renderConsole(company, { as: ada })
  await screen.findByRole('link', { name: 'Users' })

  await user.keyboard(keys)
  await user.type(await screen.findByRole('combobox'), search)
  await screen.findByRole('option', { name })
  await user.keyboard('{Enter}')

  expect(browser.address).toBe(address)
})

test('it offers only what the viewer may open', async () => {
  const { company, kim } = await createOffice()
  const { user } = renderConsole(company, { as: kim })
  await screen.findByRole('link', { name: 'Orders' })

  await user.keyboard('/')
  await user.type(await screen.findByRole('combobox'), 'ad')

  expect(await screen.findByText('Nothing matches')).toBeVisible()
})
