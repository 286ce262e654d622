import { cleanup, screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { ask, DECIDE, offer, readRequest } from '../../../test/requests.ts'
import { addTeam } from '../../../test/teams.ts'
import { DAY } from '../../api/values/time.ts'
import { defaultPolicy } from '../../policy/index.ts'

const link = (name: string | RegExp) => screen.findByRole('link', { name })
const inDays = (days: number) => new Date(Date.now() + days * DAY).toISOString()

async function withRequest() {
  const company = await createCompany()
  const ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  const kim = await company.addUser({ name: 'Kim', roles: ['auditor'] })
  await offer(ada, { roleId: 'premium' })
  return { company, ada, kim, id: await ask(kim, { roleId: 'premium' }) }
}

async function approveButton() {
  const approve = await screen.findByRole('button', { name: 'Approve' })
  await waitFor(() => expect(approve).toBeEnabled())
  return approve
}

test('a request goes from Home to a shortened approval, which past access then names', async () => {
  const { company, ada, id } = await withRequest()
  const { user } = renderConsole(company, { as: ada })
  await user.click(await link('Decide: Kim asks for Premium'))
  expect(await screen.findByRole('list', { name: 'Gains' })).toHaveTextContent('Read premium content')
  expect(screen.getByText('For the audit')).toBeVisible()
  await user.selectOptions(screen.getByLabelText('How long Premium lasts'), 'For 1 week')
  await user.type(screen.getByLabelText('Note'), 'For now{Enter}')
  expect(await readRequest(ada, id, 'status')).toEqual({ status: 'PENDING' })

  await user.click(await approveButton())
  expect(await screen.findByText(/^Approved by/)).toHaveTextContent(/Ada .* to the end of .* For now/)
  expect((await readRequest(ada, id, 'grantedUntil')).grantedUntil < inDays(9)).toBe(true)

  cleanup()
  renderConsole(company, { as: ada, path: '/audit/access?permission=view_premium_content' })
  const [asked] = await screen.findAllByRole('link', { name: 'Asked for' })
  expect(asked?.parentElement).toHaveTextContent('Asked for by Kim, approved by Ada')
})

test('an approval is undone from its message', async () => {
  const { company, ada, id } = await withRequest()
  const { user } = renderConsole(company, { as: ada, path: `/requests/${id}` })
  await user.click(await approveButton())
  await user.click(await screen.findByRole('button', { name: 'Undo' }))
  expect(await screen.findByText('The approval was undone afterwards.')).toBeVisible()
})

test('an approval is undone from its entry in the log, and its asker then sees that', async () => {
  const { company, ada, kim, id } = await withRequest()
  await ada.query(DECIDE, { id })
  const { user } = renderConsole(company, { as: ada, path: '/audit?action=request.approved' })
  await user.click(await screen.findByRole('button', { name: /^Details: Ada approved/ }))
  await user.click(await screen.findByRole('button', { name: /^Undo: Ada approved/ }))
  const undo = await within(await screen.findByRole('dialog')).findByRole('button', { name: /^Undo/ })
  await waitFor(() => expect(undo).toBeEnabled())
  await user.click(undo)
  expect(await screen.findByText('Undone')).toBeVisible()

  cleanup()
  renderConsole(company, { as: kim, path: '/requests' })
  expect(await screen.findByRole('cell', { name: 'Undone' })).toBeVisible()
})

test('an owner with no permission finds a request for their team, and declines it', async () => {
  const { company, ada, kim } = await withRequest()
  const olive = await company.addUser({ name: 'Olive' })
  const teamId = await addTeam(ada, 'Readers', [{ roleId: 'premium' }], [{ userId: olive.id, owner: true }])
  await offer(ada, { teamId })
  const id = await ask(kim, { teamId })
  const { user } = renderConsole(company, { as: olive, path: '/requests' })
  await user.click(await link('Kim for the team Readers'))
  expect(await screen.findByRole('list', { name: 'Joins' })).toHaveTextContent('Readers')

  await user.click(screen.getByRole('button', { name: 'Decline' }))
  await screen.findByText(/^Declined by/)
  expect(await readRequest(ada, id, 'status')).toEqual({ status: 'DECLINED' })
})

test('a decider whose own access ends is told that they approve for less than was asked', async () => {
  const { company, ada, id } = await withRequest()
  const end = inDays(3)
  const deputy = await company.addUser({ roles: [`admin@${end}`] })
  const { user } = renderConsole(company, { as: deputy, path: `/requests/${id}` })
  await screen.findByText(/shorter than was asked for/)
  await user.click(await approveButton())
  await screen.findByText(/^Approved by/)
  expect(await readRequest(ada, id, 'grantedUntil')).toEqual({ grantedUntil: end })
})

test('whoever comes second is told so, and shown the first answer', async () => {
  const { company, ada, id } = await withRequest()
  const dee = await company.addUser({ name: 'Dee', roles: ['admin'] })
  const { user } = renderConsole(company, { as: ada, path: `/requests/${id}` })
  const approve = await approveButton()
  await dee.query(DECIDE, { id, approve: false })

  await user.click(approve)
  expect(await screen.findByText(/^Declined by/)).toHaveTextContent('Dee')
  expect((await screen.findAllByText(/already/)).length).toBeGreaterThan(0)
})

test('duties kept apart: Home lists who has both, and neither an approval nor the role editor adds to them', async () => {
  const { company, ada, kim, id } = await withRequest()
  await company.addUser({ name: 'Lee', roles: ['auditor', 'premium'] })
  const reason = 'Auditors read no articles.'
  await company.restart({
    ...defaultPolicy,
    keepApart: [{ permissions: ['view_audit_log', 'view_premium_content'], reason }],
  })
  const { user } = renderConsole(company, { as: ada })
  const pairs = await screen.findByRole('region', { name: 'Duties to keep apart' })
  expect(pairs).toHaveTextContent(/1 person has both.*Lee.*from Auditor.*from Premium/)

  await user.click(await link(/^Decide/))
  expect(await screen.findByRole('alert')).toHaveTextContent(reason)
  expect(screen.getByRole('button', { name: 'Approve' })).toBeDisabled()
  expect(screen.getByRole('button', { name: 'Decline' })).toBeEnabled()
  expect(await readRequest(kim, id, 'status')).toEqual({ status: 'PENDING' })

  await user.click(await link('Kim'))
  await user.click(await screen.findByRole('button', { name: 'Change roles' }))
  await user.click(await screen.findByRole('checkbox', { name: 'Premium' }))
  expect(await within(screen.getByRole('dialog')).findByRole('alert')).toHaveTextContent(reason)
  expect(screen.getByRole('button', { name: 'Save roles' })).toBeDisabled()
})

test('a requester cannot decide their own request', async () => {
  const { company, kim, id } = await withRequest()
  renderConsole(company, { as: kim, path: `/requests/${id}` })
  expect(await screen.findByRole('button', { name: /^Withdraw/ })).toBeVisible()
  expect(screen.queryByRole('button', { name: 'Approve' })).toBeNull()
})
