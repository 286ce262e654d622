import { screen, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createOffice, march } from '../../../test/office.ts'
import { renderConsole } from '../../../test/render-console.tsx'

async function check(title: string, { company, ada, kim }: Awaited<ReturnType<typeof createOffice>>) {
  const { user } = renderConsole(company, { as: ada, path: `/users/${kim.id}` })
  await user.type(await screen.findByRole('combobox', { name: 'Check a permission' }), title)
  await user.click(await screen.findByRole('option', { name: new RegExp(`^${title}`) }))
  return screen.getByRole('region', { name: "Why can't they…?" })
}

test('for a permission that someone lacks, it names the roles that give it and says when they last had it', async () => {
  const office = await createOffice()
  await office.change(office.kim, `+billing_member@${march(4)}`)
  office.goTo(5)

  const answer = await check('See payment methods', office)

  expect(await within(answer).findByText(/^They had it until/)).toHaveTextContent(
    /Mar 4, 2026.*through Billing member/,
  )
  const roles = await within(answer).findByRole('list', { name: 'Roles that give it' })
  expect(
    within(roles)
      .getAllByRole('link')
      .map((link) => link.textContent),
  ).toEqual(['Billing member', 'Admin'])
})

test('it says when they never had it', async () => {
  const answer = await check('See payment methods', await createOffice())
  expect(await within(answer).findByText('They have never had it.')).toBeVisible()
})

test('for one that they have, it says through what, and what it is of little use without', async () => {
  const office = await createOffice()
  await office.change(office.kim, `+${await office.createRole('Editor', 'update_records')}`)

  expect(await check('Edit users and import records', office)).toHaveTextContent(
    /Yes, through Editor.*of little use without “See users”/,
  )
})
