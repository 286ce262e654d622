import { act, screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { grantsOf, namesOf } from '../../../test/operations.ts'
import { renderConsole } from '../../../test/render-console.tsx'

async function office() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  const bo = await company.addUser({ name: 'Bo', roles: [`premium@${FRIDAY}`] })
  return { company, ada, bo, cy: await company.addUser({ name: 'Cy' }) }
}

const FRIDAY = '2099-01-03T00:00:00Z'
const button = (name: string | RegExp) => screen.findByRole('button', { name })
const checkbox = (name: string) => screen.findByRole('checkbox', { name })

test('a grant keeps the end dates that people have unless one chooses otherwise, and names who changes', async () => {
  const { company, ada, bo, cy } = await office()
  const { user } = renderConsole(company, { as: ada, path: '/users' })
  for (const name of ['Select Bo', 'Select Cy']) await user.click(await checkbox(name))
  await user.click(await button('Grant roles'))
  await user.click(await checkbox('Premium'))
  await screen.findByText('Roles change for Cy.')

  await user.click(await checkbox('Also change end dates'))
  expect(await screen.findByRole('list', { name: 'End dates changed' })).toHaveTextContent(
    'Premium, with no end date Only Bo',
  )
  await user.click(await checkbox('Also change end dates'))
  await user.click(await button('Grant to 2 people'))

  await screen.findByText('Roles changed for 1 person.')
  expect([await grantsOf(ada, bo), await grantsOf(ada, cy)]).toEqual([[`premium@${FRIDAY}`], ['premium']])
})

test('several are deactivated, then reactivated', async () => {
  const { company, ada } = await office()
  const { user } = renderConsole(company, { as: ada, path: '/users' })

  for (const [verb, deactivated] of [
    ['Deactivate', ['Bo', 'Cy']],
    ['Reactivate', []],
  ] as const) {
    for (const name of ['Select Bo', 'Select Cy']) await user.click(await checkbox(name))
    await user.click(await button('More actions'))
    await user.click(await screen.findByRole('menuitem', { name: verb }))
    await screen.findByText(`This ${verb.toLowerCase()}s Bo and Cy.`)
    await user.click(await button(`${verb} 2 people`))
    await screen.findByText(`2 people were ${verb.toLowerCase()}d.`)
    expect(await namesOf(ada, { statusIn: ['DEACTIVATED'] })).toEqual(deactivated)
  }
})

test('ticks are still there after opening someone and going back', async () => {
  const { company, ada } = await office()
  const { user, browser } = renderConsole(company, { as: ada, path: '/users' })
  await user.click(await checkbox('Select Bo'))
  await user.click(screen.getByRole('link', { name: 'Cy' }))
  await screen.findByRole('heading', { name: 'Cy' })

  act(browser.back)

  expect(await checkbox('Select Bo')).toBeChecked()
})

test("people are added from a role's page", async () => {
  const { company, ada, bo, cy } = await office()
  const { user } = renderConsole(company, { as: ada, path: '/roles/auditor' })
  await user.click(await button('Add people'))
  for (const name of [/^Bo/, /^Cy/]) await user.click(await screen.findByRole('option', { name }))
  await screen.findByText('Roles change for Bo and Cy.')

  await user.click(await button('Add 2 people'))

  await screen.findByText('Roles changed for 2 people.')
  expect([await grantsOf(ada, bo), await grantsOf(ada, cy)]).toEqual([
    ['auditor', `premium@${FRIDAY}`],
    ['auditor'],
  ])
})
