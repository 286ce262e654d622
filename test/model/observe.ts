import { expect } from 'vitest'
import type { Client } from '../client.ts'
import type { Company } from '../company.ts'
import { type Access, type Grants, NEVER, only, type User } from './model.ts'

const EVERYTHING = `{ roles { id permissions } users(first: 200) {
  edges { node { id name email status permissions grants { role { id } expiresAt } } } } }`

/** The access that the API reports, and each user's permissions. */
export async function observe(reader: Client, now: number) {
  const { roles, users } = await reader.query(EVERYTHING)
  const access: Access = { now, users: new Map(), roles: new Map() }
  const permissions = new Map<string, string[]>()
  for (const role of roles) access.roles.set(role.id, role.permissions)
  for (const { node } of users.edges) {
    const grants: Grants = {}
    for (const { role, expiresAt } of node.grants) grants[role.id] = expiresAt ? Date.parse(expiresAt) : NEVER
    access.users.set(node.id, { name: node.name, email: node.email, status: node.status, grants })
    permissions.set(node.id, node.permissions)
  }
  return { access, permissions }
}

function grantsIn(list: { roleId: string; expiresAt: number | null }[]): Grants {
  return Object.fromEntries(list.map(({ roleId, expiresAt }) => [roleId, expiresAt ?? NEVER]))
}

/** Rebuilds grants, statuses and custom roles from the audit log alone, a few new events at a time. */
export function replayLog({ services: { db } }: Company) {
  const users = new Map<string, Pick<User, 'status' | 'grants'>>()
  const roles = new Map<string, string[]>()
  let lastId = 0

  return async (now: number) => {
    const events = await db
      .selectFrom('audit_events')
      .selectAll()
      .where('id', '>', lastId)
      .orderBy('id')
      .execute()
    for (const event of events) {
      const [after, detail] = [JSON.parse(event.after), JSON.parse(event.detail ?? '{}')]
      const id = String(event.subject_id)
      const user = users.get(id) ?? { status: after[0], grants: {} }
      if (event.action.startsWith('roles.')) {
        expect(grantsIn(detail.before)).toEqual(only(user.grants, (_, until) => until > event.at))
        expect(after.toSorted()).toEqual(Object.keys(grantsIn(detail.after)).toSorted())
        users.set(id, { ...user, grants: grantsIn(detail.after) })
      } else if (event.action === 'role.deleted') roles.delete(detail.roleId)
      else if (event.action.startsWith('role.')) roles.set(detail.roleId, after)
      else if (/^(ACTIVE|INVITED|DEACTIVATED)$/.test(after[0])) users.set(id, { ...user, status: after[0] })
      lastId = event.id
    }
    for (const user of users.values()) user.grants = only(user.grants, (_, until) => until > now)
    return { events, users, roles }
  }
}
