import type { Client } from './client.ts'

const EFFECT = '{ user { id } gained lost }'

export const CHANGE_ROLES = `mutation ($input: RoleChangeInput!) { changeRoles(input: $input) { id effects ${EFFECT} } }`
export const PREVIEW = `query ($input: RoleChangeInput!) { previewRoleChange(input: $input) ${EFFECT} }`
export const UNDO = `mutation ($id: ID!) { undoRoleChange(id: $id) { id effects ${EFFECT} } }`
export const SET_ACTIVE =
  'mutation ($id: ID!, $active: Boolean!) { setUserActive(id: $id, active: $active) { status } }'
export const SET_LEAVING =
  'mutation ($id: ID!, $at: DateTime, $reason: String) { setLeavingDate(id: $id, leavesAt: $at, reason: $reason) { leavesAt } }'
export const RESET_SIGN_IN = 'mutation ($id: ID!) { resetSignIn(userId: $id) { link needsCode } }'
export const UPDATE_USER =
  'mutation ($id: ID!, $input: UserInput!) { updateUser(id: $id, input: $input) { name email title } }'

/** The variables of a role change, from `+auditor`, `+auditor@2027-01-31T17:00:00Z` and `-premium`. */
export function roleChange(users: { id: string } | { id: string }[], ...steps: string[]) {
  const named = (sign: string) => steps.filter((step) => step[0] === sign).map((step) => step.slice(1))
  const grant = named('+').map((role) => ({ roleId: role.split('@')[0], expiresAt: role.split('@')[1] }))
  return { input: { userIds: [users].flat().map((user) => user.id), grant, revoke: named('-') } }
}

/** A user's grants, written as `addUser` takes them. */
export async function grantsOf(reader: Client, user: { id: string }): Promise<string[]> {
  const data = await reader.query('query ($id: ID) { user(id: $id) { grants { role { id } expiresAt } } }', {
    id: user.id,
  })
  return data.user.grants
    .map((grant: { role: { id: string }; expiresAt: string | null }) =>
      grant.expiresAt ? `${grant.role.id}@${grant.expiresAt.replace('.000', '')}` : grant.role.id,
    )
    .sort()
}

export async function readUser(reader: Client, { id }: { id: string }, fields: string) {
  return (await reader.query(`query ($id: ID) { user(id: $id) { ${fields} } }`, { id })).user
}

/** The names of the users who match. */
export async function namesOf(reader: Client, filter: object): Promise<string[]> {
  const { users } = await reader.query(
    'query ($filter: UserFilter) { users(filter: $filter) { edges { node { name } } } }',
    { filter },
  )
  return users.edges.map((edge: { node: { name: string } }) => edge.node.name)
}
