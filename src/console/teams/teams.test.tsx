import { screen, waitFor, within } from '@testing-library/react'
import { expect, test } from 'vitest'
import { readUser } from '../../../test/operations.ts'
import { renderConsole } from '../../../test/render-console.tsx'
import { addTeam, apply, companyWithTeams, mayApprove, NORTH, SOUTH } from '../../../test/teams.ts'

const button = (name) => screen.findByRole('button', { name })
const list = (name) => screen.findByRole('list', { name })
const teamsOf = async (reader, user) =>
  (await readUser(reader, user, 'memberships { team { name } }')).memberships.map(({ team }) => team.name)

test('an admin makes a team, gives it a role on one region, and adds someone', async () => {
  const { company, ada, lee } = await companyWithTeams()
  const { user } = renderConsole(company, { as: ada, path: '/teams' })
  await user.click(await button('New team'))
  await user.type(screen.getByLabelText('Name'), 'support{Enter}')
  await screen.findByText(/There is already a team called .Support/)
  await user.type(screen.getByLabelText('Name'), ' south{Enter}')

  await user.click(await button('Change roles'))
  await user.click(await screen.findByRole('checkbox', { name: 'Support lead' }))
  expect(screen.queryByRole('checkbox', { name: /Admin/ })).toBeNull()
  await user.click(await button('Only for some regions: Support lead'))
  await user.click(await screen.findByRole('option', { name: /South/ }))
  await screen.findByText(/does not give “See all orders”/)
  expect(await list('Roles added')).toHaveTextContent(
    'Support lead on South, through the team support south, while they are members',
  )
  await user.click(await button('Save roles'))
  await expect.poll(() => screen.queryByRole('dialog', { name: /^Roles of/ }), { timeout: 15_000 }).toBeNull()

  await user.click(await button('Add people'))
  await user.click(await screen.findByRole('option', { name: /Lee/ }))
  expect(await list('Gains')).toHaveTextContent('Approve refunds on South')
  await user.click(await button('Add 1 person'))
  await screen.findByRole('row', { name: /Lee/ })
  expect([await mayApprove(lee, SOUTH), await mayApprove(lee)]).toEqual([true, false])
})

test('whoever is in the team already is marked among the people to add', async () => {
  const { company, ada, kim } = await companyWithTeams()
  const [{ team }] = (await readUser(ada, kim, 'memberships { team { id } }')).memberships
  const { user } = renderConsole(company, { as: ada, path: `/teams/${team.id}` })
  await user.click(await button('Add people'))
  await screen.findByRole('option', { name: /Kim.*Already a member/ })
  expect(screen.getByRole('option', { name: /Lee/ })).not.toHaveTextContent('Already a member')
})

test('a list of teams to choose from says when there are more than it shows', async () => {
  const { company, ada } = await companyWithTeams()
  for (const letter of 'ABCDEFGH') await addTeam(ada, `Crew ${letter}`, [{ roleId: 'reader' }])
  const { user } = renderConsole(company, { as: ada, path: '/reviews' })
  await user.click(await button('Start a review'))
  await user.click(await button('Add a team'))
  await screen.findByText(/There are more/)
  await user.type(screen.getByRole('combobox', { name: 'Find a team' }), 'crew')
  await waitFor(() => expect(screen.queryByText(/There are more/)).toBeNull())
  expect(screen.getAllByRole('option')).toHaveLength(8)
})

test('a person is moved from their own page, and one Undo moves them back', async () => {
  const { company, ada, kim } = await companyWithTeams()
  await addTeam(ada, 'News', [{ roleId: 'reader' }])
  const { user } = renderConsole(company, { as: ada, path: `/users/${kim.id}` })
  expect(await screen.findByRole('row', { name: /^Approve refunds on North/ })).toHaveTextContent(
    'Support lead through Support',
  )
  await user.click(await button('Membership in Support'))
  await user.click(await screen.findByRole('menuitem', { name: 'Move to another team' }))
  await user.click(await screen.findByRole('option', { name: 'News' }))
  expect([await list('Gains'), await list('Loses')].map((one) => one.textContent)).toEqual([
    'Read the news',
    'Approve refunds on North',
  ])
  expect(await list('Leaves')).toHaveTextContent('Support, and stops owning it')
  await user.click(await button('Move to News'))
  const undo = await button('Undo')
  expect(await teamsOf(ada, kim)).toEqual(['News'])
  await user.click(undo)
  await screen.findByText('The change was undone.')
  expect(await teamsOf(ada, kim)).toEqual(['Support'])
})

test('users are filtered by team, and a selection joins one', async () => {
  const { company, ada, kim, support } = await companyWithTeams()
  await addTeam(ada, 'News')
  const { user } = renderConsole(company, { as: ada, path: `/users?team=${support}` })
  await button('Team: Support')
  expect(await screen.findByRole('row', { name: /Kim/ })).toHaveTextContent('Support lead on North')
  await user.click(await screen.findByRole('checkbox', { name: 'Select everybody on this page' }))
  await user.click(await button('Add to a team'))
  await user.click(await screen.findByRole('option', { name: 'News' }))
  await user.click(await button('Add to News'))
  await screen.findByText('Added 1 person to News.')
  expect(await teamsOf(ada, kim)).toEqual(['News', 'Support'])
})

test('the role editor warns that a team still gives the role that is unticked', async () => {
  const { company, ada } = await companyWithTeams()
  const sam = await company.addUser({ name: 'Sam', roles: ['reader'] })
  await addTeam(ada, 'News', [{ roleId: 'reader' }], [{ userId: sam.id }])
  const { user } = renderConsole(company, { as: ada, path: `/users/${sam.id}` })
  await user.click(await button('Change roles'))
  await user.click(await screen.findByRole('checkbox', { name: 'Reader', description: /through News/ }))
  await waitFor(() =>
    expect(screen.getByRole('region', { name: 'What will change' })).toHaveTextContent(
      'Sam will still have Reader, through the team News.',
    ),
  )
})

test('an owner runs their own team and sees nothing else, and is asked before giving that up', async () => {
  const { company, ada, kim, lee } = await companyWithTeams()
  await addTeam(ada, 'Secret')
  const { user } = renderConsole(company, { as: kim })
  const bar = within(await screen.findByRole('navigation', { name: 'Main' }))
  await user.click(await bar.findByRole('link', { name: 'Teams' }))
  expect(bar.queryByRole('link', { name: /Users|Roles|Resources/ })).toBeNull()
  await screen.findByText('1–1 of 1')
  await user.click(screen.getByRole('link', { name: 'Support' }))
  await user.click(await button('Add people'))
  expect(screen.queryByRole('button', { name: /Change roles|More actions/ })).toBeNull()
  await user.type(screen.getByLabelText('E-mail'), 'lee@example.com{Enter}')
  await list('Gains')
  await user.click(await button('Add 1 person'))
  await button('Undo')
  expect(await mayApprove(lee, NORTH)).toBe(true)

  await user.click(await button('Membership of Kim'))
  await user.click(await screen.findByRole('menuitem', { name: 'Remove from team' }))
  await user.click(await button('Remove from team'))
  await screen.findByText(/You lose the ownership of Support and “Approve refunds”/)
  await user.click(await button('Give up my access'))
  await screen.findByText("You don't have access to this")
})

test('a resource’s page says who may do what, and removing it is previewed', async () => {
  const { company, ada, lee } = await companyWithTeams()
  const { user } = renderConsole(company, { as: ada, path: '/resources' })
  await user.click(await button('New resource'))
  await user.type(screen.getByLabelText('Name'), 'Odd')
  await user.type(screen.getByLabelText('Id'), 'north{Enter}')
  await screen.findByText('North already has this id.')
  await user.type(screen.getByLabelText('Id'), '/..%2F~ é{Enter}')
  await user.click(await screen.findByRole('link', { name: 'Odd' }))
  await screen.findByText('Region. Your applications know it as “north/..%2F~ é”.')

  await user.click(await button('Grant a role'))
  await user.click(await screen.findByRole('option', { name: /Lee/ }))
  await user.click(await button('Grant role'))
  await screen.findByText('Ada and Lee')
  await user.click(await button('More actions'))
  await user.click(await screen.findByRole('menuitem', { name: 'Remove' }))
  expect(await list('Loses')).toHaveTextContent('Approve refunds on Odd')
  await user.click(await button('Remove resource'))
  await screen.findByText('Odd was removed.')
  expect(await mayApprove(lee, { type: 'region', id: 'north/..%2F~ é' })).toBe(false)
})

test('an owner whose membership ends adds people until then, and is not promised an undo that they lack', async () => {
  const { company, ada, kim, lee, support } = await companyWithTeams()
  const sam = await company.addUser({ name: 'Sam' })
  const expiresAt = '2999-01-01T00:00:00.000Z'
  await apply(ada, { members: { teamId: support, add: [{ userId: kim.id, expiresAt }, { userId: sam.id }] } })
  const { user } = renderConsole(company, { as: kim, path: `/teams/${support}` })
  await user.click(await button('Add people'))
  await user.type(await screen.findByLabelText('E-mail'), 'lee@example.com{Enter}')
  await list('Gains')
  await user.click(await button('Add 1 person'))
  await button('Undo')
  expect((await readUser(ada, lee, 'memberships { expiresAt }')).memberships).toEqual([{ expiresAt }])

  await user.click(await button('Membership of Sam'))
  await user.click(await screen.findByRole('menuitem', { name: 'Remove from team' }))
  await screen.findByText(/Undoing it may take an administrator/)
})

test('a preview says who is deactivated, and so cannot use what they gain', async () => {
  const { company, ada } = await companyWithTeams()
  await company.addUser({ name: 'Sam', status: 'DEACTIVATED' })
  const { user } = renderConsole(company, { as: ada, path: '/users?q=Sam' })
  await user.click(await screen.findByRole('checkbox', { name: 'Select Sam' }))
  await user.click(await button('Add to a team'))
  await user.click(await screen.findByRole('option', { name: 'Support' }))
  await screen.findByText('Sam is deactivated, and can use none of this until reactivated.')
})
