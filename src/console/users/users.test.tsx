import { screen, waitFor, within } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { createCompany, type Person } from '../../../test/company.ts'
import { holdAnswers, renderConsole } from '../../../test/render-console.tsx'
import { definePolicy } from '../../policy/index.ts'

async function openCompany(options?: Parameters<typeof createCompany>[0]) {
  const company = await createCompany(options)
  return { company, ada: await company.addUser({ name: 'Ada', roles: ['admin'] }) }
}

const button = (name: string | RegExp) => screen.findByRole('button', { name })
const checkbox = (name: string) => screen.findByRole('checkbox', { name })

function expectNames(names: string[]) {
  const links = () => within(screen.getByRole('table', { name: 'Users' })).queryAllByRole('link')
  return waitFor(() => expect(links().map((link) => link.textContent)).toEqual(names))
}

async function grantsOf(asker: Person, { id }: Person) {
  const { user } = await asker.query(
    'query ($id: ID) { user(id: $id) { grants { role { id } expiresAt } } }',
    { id },
  )
  return user.grants.map(({ role, expiresAt }) => (expiresAt ? `${role.id}@${expiresAt}` : role.id)).sort()
}

describe('the list', () => {
  test('each filter shows only its own rows, also when returned to', async () => {
    const { company, ada } = await openCompany()
    await company.addUser({ name: 'Bo', roles: ['auditor'] })
    await company.addUser({ name: 'Cy', roles: ['premium'] })
    const { user, browser } = renderConsole(company, { as: ada, path: '/users?role=auditor' })
    await expectNames(['Bo'])

    await user.click(await button('Role: Auditor'))
    await user.click(await checkbox('Premium'))
    await user.click(await checkbox('Auditor'))
    await expectNames(['Cy'])
    await user.click(await checkbox('Auditor'))
    await user.click(await checkbox('Premium'))

    await expectNames(['Bo'])
    expect(browser.address).toBe('/users?role=auditor')
  })

  test('the arrows lead from a filter’s search box through its choices', async () => {
    const { company, ada } = await openCompany()
    const { user } = renderConsole(company, { as: ada, path: '/users' })
    await user.click(await button('Permission'))
    const find = await screen.findByRole('searchbox', { name: 'Find' })
    await user.type(find, 'see')
    const [first, second] = within(screen.getByRole('group', { name: 'Permission' })).getAllByRole('checkbox')

    for (const [key, focused] of [
      ['Down', first],
      ['Down', second],
      ['Up', first],
      ['Up', find],
    ]) {
      await user.keyboard(`{Arrow${key}}`)
      expect(focused).toHaveFocus()
    }
  })

  test('rows do not wait for the count', async () => {
    const { company, ada } = await openCompany()
    const count = holdAnswers('UserCount')
    renderConsole(company, { as: ada, path: '/users' })

    await screen.findByText('1–1')
    count.release()
    expect(await screen.findByText('1–1 of 1')).toBeVisible()
  })

  test('old rows stay during a search, and a superseded search is cancelled', async () => {
    const { company, ada } = await openCompany()
    await company.addUser({ name: 'Zoë' })
    await company.addUser({ name: 'Zack' })
    const { user } = renderConsole(company, { as: ada, path: '/users' })
    await expectNames(['Ada', 'Zack', 'Zoë'])
    const searches = holdAnswers('Users')

    await user.type(screen.getByRole('searchbox'), 'z')
    await waitFor(() => expect(searches.asked).toHaveLength(1))
    await user.type(screen.getByRole('searchbox'), 'o')
    await waitFor(() => expect(searches.asked.map(({ signal }) => signal.aborted)).toEqual([true, false]))
    await expectNames(['Ada', 'Zack', 'Zoë'])
    searches.release()

    await expectNames(['Zoë'])
  })

  test('a garbled cursor says so and leads back to the first page', async () => {
    const { company, ada } = await openCompany()
    const { user } = renderConsole(company, { as: ada, path: '/users?after=nonsense' })

    expect(await screen.findByRole('alert')).toHaveTextContent(/cursor/)
    await user.click(await button('Go to the first page'))
    await expectNames(['Ada'])
  })

  test('it can show whose access ends soon', async () => {
    const { company, ada } = await openCompany()
    const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString()
    await company.addUser({ name: 'Bo', roles: [`auditor@${inDays(3.5)}`] })
    await company.addUser({ name: 'Cy', roles: [`auditor@${inDays(20)}`] })
    renderConsole(company, { as: ada, path: '/users?ends=7' })

    await expectNames(['Bo'])
    expect(screen.getByRole('cell', { name: /Auditor/ })).toHaveTextContent('Auditor ends in 3 days')
  })
})

describe("a user's page", () => {
  test("it says which roles a company's own permission comes through, and leads to all who have it", async () => {
    const policy = definePolicy({
      permissions: { approve_refund: { title: 'Approve refunds' } },
      roles: { lead: { title: 'Support lead', permissions: ['approve_refund'] } },
    })
    const { company, ada } = await openCompany({ policy })
    const bo = await company.addUser({ name: 'Bo', roles: ['lead'] })
    await company.addUser({ name: 'Cy' })
    const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

    const row = await screen.findByRole('row', { name: /^Approve refunds/ })
    expect(row).toHaveTextContent('Support lead')
    await user.click(within(row).getByRole('link'))
    await expectNames(['Ada', 'Bo'])
  })

  test('a taken e-mail is refused beside its field, and the rest of the edit stays', async () => {
    const { company, ada } = await openCompany()
    const bo = await company.addUser({ name: 'Bo' })
    const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

    await user.click(await button('More actions'))
    await user.click(await screen.findByRole('menuitem', { name: 'Edit details' }))
    await user.type(screen.getByLabelText('Job title'), 'Clerk')
    await user.clear(screen.getByLabelText('E-mail'))
    await user.type(screen.getByLabelText('E-mail'), `${ada.email.toUpperCase()}{Enter}`)

    await waitFor(() => expect(screen.getByLabelText('E-mail')).toBeInvalid())
    expect(screen.getByLabelText('E-mail')).toHaveFocus()
    expect(screen.getByLabelText('Job title')).toHaveValue('Clerk')
  })

  test('a save that fails after its page was left is still reported', async () => {
    const { company, ada } = await openCompany()
    const bo = await company.addUser({ name: 'Bo' })
    const saves = holdAnswers('UpdateUser')
    const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })
    await user.click(await button('More actions'))
    await user.click(await screen.findByRole('menuitem', { name: 'Edit details' }))

    await user.type(screen.getByLabelText('E-mail'), '@@{Enter}')
    await user.click(screen.getByRole('link', { name: 'Orders' }))
    saves.release()

    await waitFor(() =>
      expect(screen.getByRole('region', { name: 'Notifications' })).toHaveTextContent(/e-mail/),
    )
  })

  test('a user can be deactivated and reactivated', async () => {
    const { company, ada } = await openCompany()
    const bo = await company.addUser({ name: 'Bo' })
    const { user } = renderConsole(company, { as: ada, path: `/users/${bo.id}` })

    for (const [verb, status] of [
      ['Deactivate', 'Deactivated'],
      ['Reactivate', 'Bo was reactivated.'],
    ]) {
      await user.click(await button('More actions'))
      await user.click(await screen.findByRole('menuitem', { name: verb }))
      await user.click(await button(verb))
      expect(await screen.findByText(status)).toBeVisible()
    }
    await waitFor(() => expect(screen.queryByText('Deactivated')).toBeNull())
  })
})

describe('many at once', () => {
  test('a tick stays with its user through a sort and a search', async () => {
    const { company, ada } = await openCompany()
    const [bo, cy] = [await company.addUser({ name: 'Bo' }), await company.addUser({ name: 'Cy' })]
    const { user } = renderConsole(company, { as: ada, path: '/users' })

    await user.click(await checkbox('Select Cy'))
    await user.click(await button('Name'))
    await expectNames(['Cy', 'Bo', 'Ada'])
    expect(screen.getByRole('checkbox', { checked: true })).toHaveAccessibleName('Select Cy')
    await user.type(screen.getByRole('searchbox'), 'bo')
    await expectNames(['Bo'])
    await user.click(await checkbox('Select Bo'))
    await user.click(await button('Grant roles'))
    await user.click(await checkbox('Premium'))
    await user.click(await button('Grant to 2 people'))

    await screen.findByText('Roles changed for 2 people.')
    expect([await grantsOf(ada, bo), await grantsOf(ada, cy)]).toEqual([['premium'], ['premium']])
  })

  test('"all who match" does not carry over to another filter', async () => {
    const { company, ada } = await openCompany()
    await company.addUser({ name: 'Bo', roles: ['auditor'] })
    await company.addUser({ name: 'Cy', roles: ['auditor'] })
    const { user } = renderConsole(company, { as: ada, path: '/users?role=auditor' })

    await user.click(await checkbox('Select Bo'))
    await user.click(await button('Select all 2'))
    await user.click(await button('Clear'))

    await expectNames(['Ada', 'Bo', 'Cy'])
    expect(screen.queryByRole('region', { name: 'Selected users' })).toBeNull()
  })

  test('ticks that a filter hides are counted, and selecting all says that it replaces them', async () => {
    const { company, ada } = await openCompany()
    for (const name of ['Bo', 'Cy']) await company.addUser({ name })
    await company.addUser({ name: 'Di', roles: ['auditor'] })
    const { user } = renderConsole(company, { as: ada, path: '/users' })
    for (const name of ['Bo', 'Cy']) await user.click(await checkbox(`Select ${name}`))
    const bar = await screen.findByRole('region', { name: 'Selected users' })
    expect(bar).not.toHaveTextContent(/not on this page|instead/)

    await user.click(await button('Role'))
    await user.click(await checkbox('Auditor'))
    await user.keyboard('{Escape}')
    await expectNames(['Di'])
    expect(bar).toHaveTextContent('2 not on this page')
    await user.click(await button('Select this one instead'))
    expect(within(bar).getByRole('status')).toHaveTextContent('All 1 selected')
    expect(bar).not.toHaveTextContent('not on this page')
  })

  test('whoever blocks a change is named, and it cannot be saved', async () => {
    const { company, ada } = await openCompany()
    await company.addUser({ name: 'Bo' })
    const { user } = renderConsole(company, { as: ada, path: '/users' })
    await expectNames(['Ada', 'Bo'])

    await user.click(await checkbox('Select everybody on this page'))
    await user.click(await button('Revoke roles'))
    await user.click(await checkbox('Admin'))

    expect(await screen.findByRole('alert')).toHaveTextContent('Ada is the last administrator')
    expect(await within(screen.getByRole('dialog')).findByRole('link', { name: 'Ada' })).toBeVisible()
    expect(await button('Revoke from 2 people')).toBeDisabled()
  })
})
