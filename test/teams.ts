import { definePolicy } from '../src/policy/index.ts'
import type { Client } from './client.ts'
import { createCompany } from './company.ts'

export const regionalPolicy = definePolicy({
  resources: { region: { title: 'Region' }, project: { title: 'Project' } },
  permissions: {
    approve_refund: { title: 'Approve refunds', on: 'region' },
    close_project: { title: 'Close projects', on: 'project', softReleaseUntil: '2999-01-01' },
    read_news: { title: 'Read the news' },
  },
  roles: {
    lead: { title: 'Support lead', permissions: ['approve_refund', 'view_orders'] },
    planner: { title: 'Planner', permissions: ['close_project'] },
    reader: { title: 'Reader', permissions: ['read_news'] },
    manager: {
      title: 'Manager',
      permissions: ['view_users', 'update_company_user_permissions', 'invite_users'],
    },
  },
})

export const [NORTH, SOUTH] = [
  { type: 'region', id: 'north' },
  { type: 'region', id: 'south' },
] as const

export const CREATE_TEAM = 'mutation ($input: TeamInput!) { createTeam(input: $input) { id name } }'
export const SAVE_RESOURCES =
  'mutation ($input: [SavedResourceInput!]!) { saveResources(input: $input) { id title } }'
export const CHANGE_MEMBERS = 'mutation ($input: MemberChangeInput!) { changeMembers(input: $input) { id } }'
export const APPLY = 'mutation ($change: ChangeInput!) { applyChange(change: $change) { id } }'

/** Saves a change, and gives its id. */
export async function apply(client: Client, change: object): Promise<string> {
  return (await client.query(APPLY, { change })).applyChange.id
}

export async function preview(client: Client, change: object, fields: string) {
  return (
    await client.query(`query ($change: ChangeInput!) { previewChange(change: $change) { ${fields} } }`, {
      change,
    })
  ).previewChange
}

/** A new team with these grants and members. Gives its id. */
export async function addTeam(
  admin: Client,
  name: string,
  grant: object[] = [],
  add: object[] = [],
): Promise<string> {
  const { id } = (await admin.query(CREATE_TEAM, { input: { name } })).createTeam
  if (grant.length > 0) await apply(admin, { roles: { userIds: [], teamIds: [id], grant } })
  if (add.length > 0) await apply(admin, { members: { teamId: id, add } })
  return id
}

/** Ada administers two regions. Kim owns the team Support, which is Support lead on North. Lee has nothing. */
export async function companyWithTeams(options: Parameters<typeof createCompany>[0] = {}) {
  const company = await createCompany({ policy: regionalPolicy, ...options })
  const ada = await company.addUser({ name: 'Ada', email: 'ada@example.com', roles: ['admin'] })
  const kim = await company.addUser({ name: 'Kim', email: 'kim@example.com' })
  const lee = await company.addUser({ name: 'Lee', email: 'lee@example.com' })
  await ada.query(SAVE_RESOURCES, {
    input: [
      { ...NORTH, title: 'North' },
      { ...SOUTH, title: 'South' },
    ],
  })
  const support = await addTeam(
    ada,
    'Support',
    [{ roleId: 'lead', on: NORTH }],
    [{ userId: kim.id, owner: true }],
  )
  return { company, ada, kim, lee, support }
}

export async function mayApprove(client: Client, on?: object): Promise<boolean> {
  const query =
    'query ($on: ResourceInput) { permissionCheck(permissions: [approve_refund], on: $on) { granted } }'
  return (await client.query(query, { on })).permissionCheck[0].granted
}

export const MEMBERS =
  'query ($id: ID) { team(id: $id) { members { edges { node { user { name } owner expiresAt } } } } }'

export async function membersOf(reader: Client, id: string): Promise<string[]> {
  return (await reader.query(MEMBERS, { id })).team.members.edges.map(({ node }) => node.user.name)
}
