import { batches } from '../src/api/values/lists.ts'
import { ask, roledesk } from '../test/built.ts'
import { ADMIN, type Company, emptyDatabase, type Kind, settle, whileServing } from './companies.ts'

const TEAM_SIZE = 50
const MOST_PER_CHANGE = 20_000

/** The one user who is in no team, and has Hiring member as a role of their own. */
export const DIRECT = '3'

export const office = (id: number): { type: string; id: string } => ({ type: 'office', id: `o${id}` })

const range = (from: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => from + index)

/**
 * As many offices as users, and a team for every fifty, which is Hiring member on five offices. Each team's owner also
 * has that on an office of their own. The team called Half has half of all the users, and no role.
 */
export async function organisedCompany(kind: Kind, users: number): Promise<Company> {
  console.error(`Organising ${users} users on ${kind}…`)
  const location = await emptyDatabase(kind)
  await roledesk('seed', '--users', String(users), '--orders', '10', '--db', location)
  const company = { location, token: await roledesk('token', ADMIN, '--db', location) }

  await whileServing(company, async ({ url }) => {
    async function change(field: string, type: string, input: object): Promise<string> {
      const { data, errors } = await ask(
        url,
        company.token,
        `mutation ($input: ${type}!) { ${field}(input: $input) { id } }`,
        { input },
      )
      if (errors) throw new Error(errors[0].message)
      return data[field].id
    }
    const hiring = (id: number): object => ({ roleId: 'hiring_member', on: office(id) })
    for (const ids of batches(range(0, users), 5000))
      await change(
        'saveResources',
        '[SavedResourceInput!]',
        ids.map((id) => ({ ...office(id), title: `Office ${id}` })),
      )
    await change('changeRoles', 'RoleChangeInput', {
      userIds: [DIRECT],
      grant: [{ roleId: 'hiring_member' }],
    })

    for (const members of batches(range(4, users - 3), TEAM_SIZE)) {
      const [owner = 0] = members
      const teamId = await change('createTeam', 'TeamInput', { name: `Team ${owner}` })
      await change('changeRoles', 'RoleChangeInput', {
        userIds: [],
        teamIds: [teamId],
        grant: range(owner, 5).map(hiring),
      })
      await change('changeRoles', 'RoleChangeInput', { userIds: [owner], grant: [hiring(owner + 5)] })
      await change('changeMembers', 'MemberChangeInput', {
        teamId,
        add: members.map((userId) => ({ userId, owner: userId === owner })),
      })
    }
    const teamId = await change('createTeam', 'TeamInput', { name: 'Half' })
    for (const userIds of batches(range(4, users / 2), MOST_PER_CHANGE))
      await change('changeMembers', 'MemberChangeInput', { teamId, addMany: { userIds } })
  })
  if (kind === 'postgres') await settle(location)
  return company
}
