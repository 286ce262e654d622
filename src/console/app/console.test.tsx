import { act, screen, waitFor, within } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { cutNetwork, holdAnswers, renderConsole } from '../../../test/render-console.tsx'

async function openShop() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  const bo = await company.addUser({ name: 'Bo' })
  const adas = await company.addOrder({ customer: ada, number: 'A-1' })
  await company.addOrder({ customer: bo, number: 'B-1' })
  return { company, ada, bo, adas }
}

const link = (name: string) => screen.findByRole('link', { name })

describe('the frame', () => {
  test('someone with no role starts at their own access, sees only their own orders, and is offered no page that they cannot open', async () => {
    const { company, bo } = await openShop()
    const { user } = renderConsole(company, { as: bo })

    expect(await screen.findByText('You have no role yet.')).toBeVisible()
    expect(screen.getByText(/^Tell whoever manages access/)).toBeVisible()
    await user.click(await link('Orders'))
    await link('B-1')
    expect(screen.queryByText('A-1')).toBeNull()
    const entries = within(screen.getByRole('navigation', { name: 'Main' })).getAllByRole('link')
    expect(entries.map((entry) => entry.textContent)).toEqual(['Home', 'Requests', 'Orders', 'Company'])
  })

  test('a denied page names the permission', async () => {
    const { company, bo } = await openShop()
    renderConsole(company, { as: bo, path: '/users' })

    expect(await screen.findByText('It needs the permission “See users”.')).toBeVisible()
    expect(await screen.findByText(/nothing to ask for here. An administrator can/)).toBeVisible()
  })

  test.each([
    ['/nowhere', 'There is nothing at this address'],
    ['/orders/999', 'Not found'],
    ['/users/nobody', 'Not found'],
  ])('%s is not found', async (path, words) => {
    const { company, ada } = await openShop()
    renderConsole(company, { as: ada, path })

    expect(await screen.findByText(words)).toBeInTheDocument()
  })

  test("a page's data is asked for without waiting for the viewer or their permissions", async () => {
    const { company, ada } = await openShop()
    const held = ['Viewer', 'PermissionCheck', 'Users'].map(holdAnswers)
    renderConsole(company, { as: ada, path: '/users' })

    await waitFor(() => expect(held.map(({ asked }) => asked.length)).toEqual([1, 1, 1]))
    for (const { release } of held) release()
    await link('Bo')
  })

  test('a page that failed while the server was away fills in once it is back', async () => {
    const { company, ada } = await openShop()
    const { user } = renderConsole(company, { as: ada, path: '/users' })
    await link('Bo')

    const reconnect = cutNetwork()
    await user.click(await link('Orders'))
    expect(await screen.findByRole('alert')).toHaveTextContent("The server can't be reached")
    reconnect()
    await user.click(screen.getByRole('button', { name: 'Try again' }))

    await link('A-1')
    expect(screen.queryByText(/The server isn't answering/)).toBeNull()
  })

  test('an answer that comes after signing out is not shown to the next person', async () => {
    const { company, ada, bo } = await openShop()
    await bo.query('mutation { setPassword(password: "a long password") { id } }')
    const orders = holdAnswers('Orders')
    const { user } = renderConsole(company, { as: ada, path: '/orders' })
    await waitFor(() => expect(orders.asked).toHaveLength(1))

    await user.click(await screen.findByRole('button', { name: /^Account/ }))
    await user.click(await screen.findByRole('menuitem', { name: 'Sign out' }))
    await user.click(await screen.findByRole('button', { name: 'Sign out anyway' }))
    await user.type(await screen.findByLabelText('E-mail'), bo.email)
    await user.type(screen.getByLabelText('Password'), 'a long password{Enter}')
    await user.click(await link('Orders'))
    orders.release()

    await link('B-1')
    expect(screen.queryByText('A-1')).toBeNull()
  })

  test('an answer that was on its way when access was revoked is not shown', async () => {
    const { company, ada } = await openShop()
    const cy = await company.addUser({ roles: ['auditor'] })
    const { user } = renderConsole(company, { as: cy, path: '/users' })
    await link('Bo')
    const orders = holdAnswers('Orders')
    await user.click(await link('Orders'))
    await waitFor(() => expect(orders.asked).toHaveLength(1))

    await ada.query(`mutation { changeRoles(input: { userIds: ["${cy.id}"], revoke: ["auditor"] }) { id } }`)
    await screen.findByText('Your access has changed.')
    orders.release()

    expect(await screen.findByText('No orders yet')).toBeVisible()
  })

  test('revoked data leaves the screen, and does not come back from the cache', async () => {
    const { company, ada } = await openShop()
    const cy = await company.addUser({ roles: ['billing_member'] })
    const { user, browser } = renderConsole(company, { as: cy, path: '/orders' })
    await user.click(await link('A-1'))
    await screen.findByText('Visa ending 4242')

    await ada.query(
      `mutation { changeRoles(input: { userIds: ["${cy.id}"], revoke: ["billing_member"] }) { id } }`,
    )
    await screen.findByText("You don't have access to this")
    expect(screen.queryByRole('link', { name: 'Users' })).toBeNull()

    const orders = holdAnswers('Orders')
    act(browser.back)
    await waitFor(() => expect(orders.asked).toHaveLength(1))
    expect(screen.queryByText('A-1')).toBeNull()
    orders.release()
    await screen.findByText('No orders yet')
  })
})

describe('orders', () => {
  test('a denied field reads as hidden, and its neighbours show', async () => {
    const { company, adas } = await openShop()
    renderConsole(company, { as: await company.addUser({ roles: ['auditor'] }), path: `/orders/${adas.id}` })

    await link('Ada')
    expect(screen.getByText('Payment method').nextSibling).toHaveTextContent('Hidden')
  })

  test("each amount keeps its own currency's digits", async () => {
    const { company, ada } = await openShop()
    await company.addOrder({ customer: ada, currency: 'JPY', items: [{ price: 1200 }] })
    await company.addOrder({ customer: ada, currency: 'KWD', items: [{ price: 1250 }] })
    renderConsole(company, { as: ada, path: '/orders' })

    expect(await screen.findByText(/1\D?200(?![.,]\d)/)).toHaveTextContent(/¥|JPY/)
    expect(screen.getByText(/1[.,]250/)).toHaveTextContent('KWD')
  })

  test('they can be narrowed to some days, which must be in order', async () => {
    const { company, ada } = await openShop()
    await company.addOrder({ customer: ada, number: 'A-2', placedAt: '2025-10-26T22:30:00Z' })
    const { user, browser } = renderConsole(company, { as: ada, path: '/orders' })

    await user.click(await screen.findByRole('button', { name: 'Placed', expanded: false }))
    await user.type(await screen.findByLabelText('From'), '2025-10-26')
    await user.type(screen.getByLabelText('To'), '2025-10-25{Enter}')
    expect(await screen.findByRole('alert')).toHaveTextContent('The last day comes before the first.')
    await user.clear(screen.getByLabelText('To'))
    await user.type(screen.getByLabelText('To'), '2025-10-26{Enter}')

    await screen.findByText('1–1 of 1')
    await link('A-2')
    expect(browser.address).toBe('/orders?from=2025-10-26&to=2025-10-26')
  })
})

describe('the company', () => {
  test("saving its name keeps a colleague's change of time zone", async () => {
    const { company, ada } = await openShop()
    const { user } = renderConsole(company, { as: ada, path: '/company' })
    await user.clear(await screen.findByLabelText('Name'))
    await ada.query('mutation { updateCompany(input: { timeZone: "Asia/Tokyo" }) { id } }')

    await user.type(screen.getByLabelText('Name'), 'Acme{Enter}')

    await within(screen.getByRole('navigation', { name: 'Main' })).findByText('Acme')
    expect(screen.getByLabelText('Time zone')).toHaveValue('Asia/Tokyo')
  })

  test('it is read-only without the permission to edit it', async () => {
    const { company, bo } = await openShop()
    renderConsole(company, { as: bo, path: '/company' })

    await screen.findByText('UTC')
    expect(screen.queryByRole('textbox')).toBeNull()
  })
})
