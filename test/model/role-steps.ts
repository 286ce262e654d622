import type { Client } from '../client.ts'
import { factsOf, type Role } from './journal.ts'
import { bare, covers, gives, lasting, mayDefine, revocations, titleIsTaken } from './promises.ts'
import type { Step, Turn } from './step.ts'
import { SAMPLES } from './world.ts'

// Few, so that they clash.
const TITLES = ['Red', 'Green', 'Blue', 'Gold']

function someRole({ state, choose }: Turn): Role {
  const permissions = choose.some(SAMPLES, 40).filter((name) => state.permissions.includes(name))
  return { title: choose.one(TITLES), permissions }
}

function someCustomId({ world, state, choose }: Turn) {
  const ever = factsOf(world.journal, 'role').map(({ role }) => role)
  return choose.maybe(choose.chance(90) ? [...state.customRoles.keys()] : ever)
}

async function editId(client: Client, roleId: string, version?: number): Promise<string> {
  const query = 'query ($roleId: ID!, $version: Int) { roleEdit(roleId: $roleId, version: $version) { id } }'
  return (await client.query(query, { roleId, version })).roleEdit.id
}

export const createRole: Step = (turn) => {
  const { state, held } = turn
  const definition = someRole(turn)
  return {
    mutation: 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }',
    variables: { input: definition },
    needs: ['manage_roles'],
    refusals: {
      BAD_USER_INPUT: titleIsTaken(state, '', definition),
      ESCALATION: !mayDefine(state, held, '', definition),
    },
    facts: [],
    learn: ({ id }) => [{ is: 'role', role: id, definition }],
  }
}

export const editRole: Step = (turn) => {
  const { world, state, held, choose } = turn
  const id = someCustomId(turn)
  if (!id) return null
  const old = state.customRoles.get(id)
  const input = { ...someRole(turn), ...(old && choose.chance(60) && { title: old.title }) }
  const forgetMissing = choose.chance(30)
  const missing = old?.permissions.filter((name) => !forgetMissing && !state.permissions.includes(name)) ?? []
  const definition = { title: input.title, permissions: [...input.permissions, ...missing].sort() }
  const differs = JSON.stringify(definition) !== JSON.stringify(old)
  const stale = choose.chance(5)
  const version = (world.versions.get(id) ?? 1) - Number(stale)
  return {
    mutation: `mutation ($id: ID!, $version: Int!, $input: RoleInput!) {
      updateRole(id: $id, version: $version, input: $input) { version } }`,
    variables: { id, version, input: { ...input, forgetMissing } },
    needs: ['manage_roles'],
    refusals: {
      NOT_FOUND: !old,
      CONFLICT: stale,
      BAD_USER_INPUT: titleIsTaken(state, id, definition),
      ESCALATION: !mayDefine(state, held, id, definition),
    },
    facts: differs ? [{ is: 'role', role: id, definition }] : [],
    changeId: (answer, client) => editId(client, id, answer.version),
  }
}

export const deleteRole: Step = (turn) => {
  const { state, held } = turn
  const id = someCustomId(turn)
  if (!id) return null
  const revoked = revocations(state, (role) => bare(role) === id)
  return {
    mutation: 'mutation ($id: ID!) { deleteRole(id: $id) }',
    variables: { id },
    needs: ['manage_roles'],
    refusals: {
      NOT_FOUND: !state.customRoles.has(id),
      ESCALATION: !covers(held, lasting(gives(state, id), state.now)),
    },
    facts: [{ is: 'role', role: id, definition: null }, ...revoked],
    changeId: (_, client) => editId(client, id),
  }
}
