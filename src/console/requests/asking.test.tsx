import { act, screen, waitFor, within } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { ask, DECIDE, offer, readRequest } from '../../../test/requests.ts'
import { addTeam } from '../../../test/teams.ts'
import { DAY } from '../../api/values/time.ts'

const button = (name: string | RegExp) => screen.findByRole('button', { name })

async function withOffers(...offers: object[]) {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  await offer(ada, ...offers)
  return { company, ada, kim: await company.addUser({ name: 'Kim' }) }
}

test('a denied page takes a request within the longest duration, and opens when it is approved', async () => {
  const { company, ada, kim } = await withOffers({ roleId: 'auditor', longestDays: 5 }, { roleId: 'premium' })
  const { user } = renderConsole(company, { as: kim, path: '/audit' })
  await user.click(await button('Ask for access'))

  expect(screen.getAllByRole('radio')).toEqual([
    screen.getByRole('radio', { name: 'Auditor', checked: true }),
  ])
  expect(screen.getByRole('option', { name: 'No end date' })).toBeDisabled()
  expect(screen.getByRole('option', { name: 'For 1 week' })).toBeDisabled()
  await user.type(screen.getByLabelText('Reason'), 'Year end')
  await user.click(await button('Send request'))
  await screen.findByText(/is waiting for an answer/)
  const { expiresAt, reason } = await readRequest(ada, '1', 'expiresAt reason')
  expect(reason).toBe('Year end')
  expect((Date.parse(expiresAt) - Date.now()) / DAY).toBeCloseTo(5, 1)
  expect(screen.queryByRole('button', { name: 'Ask for access' })).toBeNull()

  await ada.query(DECIDE, { id: '1' })
  expect(await screen.findByRole('link', { name: 'Past access' })).toBeVisible()
})

test('a decline arrives by itself, its note stays text, and one can ask again', async () => {
  const { company, ada, kim } = await withOffers({ roleId: 'auditor' })
  const id = await ask(kim, { roleId: 'auditor' })
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  renderConsole(company, { as: kim, path: '/audit' })
  await screen.findByText(/is waiting for an answer/)

  await ada.query(DECIDE, { id, approve: false, reason: '<b>Not now</b>' })
  await act(() => vi.advanceTimersByTimeAsync(5000))

  expect(await screen.findByText(/declined your/)).toHaveTextContent(
    'Ada declined your request for Auditor. <b>Not now</b>',
  )
  expect(await button('Ask for access')).toBeVisible()
})

test("an application's link survives signing in, and its request can be withdrawn", async () => {
  const { company, ada, kim } = await withOffers({ roleId: 'premium' })
  await kim.query('mutation { setPassword(password: "a long enough password") { id } }')
  const { user } = renderConsole(company, { path: '/requests/new?permission=view_premium_content' })
  await user.type(await screen.findByLabelText('E-mail'), kim.email)
  await user.type(screen.getByLabelText('Password'), 'a long enough password{Enter}')

  await user.type(await screen.findByLabelText('Reason'), 'For the newsletter{Enter}')
  await user.click(await button('Withdraw your request for Premium'))

  expect(await screen.findByLabelText('Reason')).toHaveValue('')
  expect(await readRequest(ada, '1', 'status expiresAt')).toEqual({ status: 'WITHDRAWN', expiresAt: null })
})

test('a link with a resource asks for the role there alone', async () => {
  const { company, ada, kim } = await withOffers({ roleId: 'hiring_member' })
  await ada.query(
    'mutation { saveResources(input: [{ type: "office", id: "no:oslo", title: "Oslo" }]) { id } }',
  )
  const path =
    '/requests/new?permission=start_hiring_request&permission=view_hiring_dashboard&on=office:no:oslo'
  const { user } = renderConsole(company, { as: kim, path })
  expect(await screen.findByRole('radio', { name: 'Hiring member on Oslo' })).toBeChecked()
  await user.type(screen.getByLabelText('Reason'), 'Interviews{Enter}')
  await screen.findByText(/is waiting for an answer/)

  await ada.query(DECIDE, { id: '1' })
  await screen.findByText('You have this access')
  expect(await readRequest(ada, '1', 'on { id }')).toEqual({ on: { id: 'no:oslo' } })
})

test.each([
  ['fly', 'There is no permission called “fly”'],
  ['view_users&on=office:mars', /There is no office with the id "mars"/],
  ['view_users', 'There is nothing to ask for'],
  ['update_personal_account', 'You have this access'],
])('a link for %s says: %s', async (permission, words) => {
  const { company, kim } = await withOffers({ roleId: 'premium' })
  renderConsole(company, { as: kim, path: `/requests/new?permission=${permission}` })
  expect(await screen.findByText(words)).toBeVisible()
  expect(screen.queryByRole('button', { name: 'Send request' })).toBeNull()
})

test('Home offers to extend only what ends soon, and then shows the request', async () => {
  const { company, ada } = await withOffers({ roleId: 'auditor' }, { roleId: 'premium' })
  const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString()
  const lee = await company.addUser({ roles: [`auditor@${inDays(2)}`, `premium@${inDays(60)}`] })
  const { user } = renderConsole(company, { as: lee })
  await user.click(await button(/^Ask to extend/))
  const dialog = within(screen.getByRole('dialog', { name: 'Ask to extend Auditor' }))
  await user.type(dialog.getByLabelText('Reason'), 'It runs late{Enter}')

  expect(await screen.findByRole('region', { name: 'Your requests' })).toHaveTextContent('Auditor is waiting')
  await waitFor(() => expect(screen.queryByRole('button', { name: /^Ask to extend/ })).toBeNull())
  expect((await readRequest(ada, '1', 'expiresAt')).expiresAt > inDays(31)).toBe(true)
})

test('nothing is offered while viewing as someone', async () => {
  const { company, ada, kim } = await withOffers({ roleId: 'auditor' })
  await ada.query(`mutation { startViewingAs(userId: ${kim.id}) { __typename } }`)
  renderConsole(company, { as: ada, path: '/audit' })
  await screen.findByRole('button', { name: /^Stop/ })
  await screen.findByText("You don't have access to this")
  expect(screen.queryByText(/ask for/i)).toBeNull()
})

test.each(['role', 'team'])(
  "a %s's page chooses that it can be asked for, and for how long",
  async (kind) => {
    const { company, ada, kim } = await withOffers()
    const path = kind === 'role' ? '/roles/premium' : `/teams/${await addTeam(ada, 'Finance')}`
    const offered = async () => (await kim.query('{ requestOptions { longestDays } }')).requestOptions
    const { user } = renderConsole(company, { as: ada, path })
    await user.click(await screen.findByRole('checkbox', { name: 'Can be asked for' }))
    await user.type(screen.getByLabelText('Longest duration in days'), '30{Enter}')
    await screen.findByText('It can be asked for.')
    expect(await offered()).toEqual([{ longestDays: 30 }])

    await user.click(screen.getByRole('checkbox', { name: 'Can be asked for' }))
    await user.click(await button('Save'))
    await screen.findByText('It can no longer be asked for.')
    expect(await offered()).toEqual([])
  },
)
