import { sql } from 'kysely'
import type { Store } from '../../store.ts'
import { eventsWhere, insertFacts, openSince, type Period } from './log.ts'

interface Definition {
  role_id: string
  title: string
  description: string
  permissions: string
  version: number
}

/** Every definition that a custom role has had. The log has none of the policy's roles: the first start records those. */
export async function rebuildRoles(store: Store): Promise<void> {
  const facts: (Definition & Period)[] = []
  const open = new Map<string, Definition & Period>()

  for (const event of await eventsWhere(
    store,
    sql`action in ('role.created', 'role.updated', 'role.deleted')`,
  )) {
    const { roleId, title, description }: Record<'roleId' | 'title' | 'description', string> = JSON.parse(
      event.detail ?? '{}',
    )
    const previous = open.get(roleId)
    if (previous) {
      // An event leaves out the permissions that the policy lacked then. If they came back, the next event has them.
      const permissions = new Set<string>([...JSON.parse(previous.permissions), ...JSON.parse(event.before)])
      Object.assign(previous, {
        permissions: JSON.stringify([...permissions]),
        closed_at: event.at,
        closed_by: event.id,
      })
    }
    open.delete(roleId)
    if (event.action === 'role.deleted') continue
    const version = (previous?.version ?? 0) + 1
    const fact = {
      role_id: roleId,
      title,
      description,
      permissions: event.after,
      version,
      ...openSince(event.at, event.id),
    }
    facts.push(fact)
    open.set(roleId, fact)
  }

  // The table has the last word. It also has the permissions that the policy lacked at the last edit.
  const present = await sql<Definition>`select id as role_id, title, description, permissions, version
    from custom_roles order by id`.execute(store.db)
  for (const role of present.rows) {
    const logged = open.get(role.role_id)
    if (logged) Object.assign(logged, role)
    else facts.push({ ...role, ...openSince(0, null) })
    open.delete(role.role_id)
  }
  for (const gone of open.values()) gone.closed_at = gone.opened_at
  await insertFacts(
    store,
    'role_facts',
    facts.map((fact) => ({ ...fact, custom: 1 })),
  )
}
