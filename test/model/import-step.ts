import type { Client } from '../client.ts'
import { TO_CHANGE_ROLES } from './grant-steps.ts'
import {
  type Access,
  covers,
  EVERYBODYS,
  has,
  holds,
  NEVER,
  objections,
  settled,
  type User,
  withUsers,
} from './model.ts'
import type { Step } from './step.ts'
import { PERMISSIONS, written } from './world.ts'

async function upload(client: Client, query: string, body: string) {
  const response = await client.fetch(`/files/import/users${query}`, { method: 'POST', body })
  const { report, errors } = await response.json()
  if (errors) return { data: null, errors }
  if (report.outcome !== 'refused') {
    const rows: { permission: string; gained: number; lost: number }[] = report.access
    return { data: rows.map(({ permission, gained, lost }) => ({ permission, gained, lost })) }
  }
  return {
    data: null,
    errors: [{ message: JSON.stringify(report.problems), extensions: { code: 'refused' } }],
  }
}

function tallies(before: Access, after: Access) {
  const count = (one: Access, other: Access, permission: string) =>
    [...after.users.keys()].filter((id) => has(one, id, permission) && !has(other, id, permission)).length
  return PERMISSIONS.filter((permission) => !EVERYBODYS.includes(permission))
    .map((permission) => ({
      permission,
      gained: count(after, before, permission),
      lost: count(before, after, permission),
    }))
    .filter(({ gained, lost }) => gained + lost > 0)
}

export const importUsers: Step = {
  weight: 4,
  needs: ['update_records', 'view_users'],
  plan(world, actor) {
    const { access, random } = world
    const ids = [
      ...new Set([world.chance(0.3) ? actor.userId : world.anyUser(), ...world.some(access.users.keys(), 1)]),
    ]
    const withRoles = world.chance(0.8)
    const name = world.newName()
    const newcomer: User = { name, email: `${name}@example.com`, status: 'ACTIVE', grants: {} }
    const lines = [...ids, ...(world.chance(0.2) ? ['new'] : [])].map((id) => {
      const user = access.users.get(id) ?? newcomer
      const status = world.chance(0.7)
        ? user.status
        : random.pick(['ACTIVE', 'INVITED', 'DEACTIVATED'] as const)
      const stated = withRoles ? world.anyGrants(2) : user.grants
      // A bare name keeps the end that a grant already has.
      const meant = Object.entries(stated).map(([role, until]) => [
        role,
        until === NEVER ? (user.grants[role] ?? NEVER) : until,
      ])
      const wanted: User = { ...user, status, grants: settled(Object.fromEntries(meant)) }
      const cells = [user.email, user.name, status, ...(withRoles ? [written(stated).join('|')] : [])]
      return { id, user, wanted, text: cells.join() }
    })
    const file = [`email,name,status${withRoles ? ',roles' : ''}`, ...lines.map((line) => line.text)].join(
      '\n',
    )

    const after = withUsers(
      access,
      lines.map(({ id, wanted }) => [id, wanted]),
    )
    const { ESCALATION, LAST_ADMIN } = objections(access, after, actor)
    const beyondReach = lines.some(
      ({ user, wanted }) => user.status !== wanted.status && !covers(access, actor, user.grants),
    )
    const mayGrant = TO_CHANGE_ROLES.every((permission) => holds(access, actor, permission))
    return {
      input: { file },
      async send(client) {
        const answer = await upload(client, '', file)
        const created = world.company.services.db
          .selectFrom('users')
          .select('id')
          .where('email', '=', newcomer.email)
        return { ...answer, data: { newId: String((await created.executeTakeFirst())?.id) } }
      },
      refusals: { refused: ESCALATION || LAST_ADMIN || beyondReach || (withRoles && !mayGrant) },
      preview: { send: (client) => upload(client, '?dryRun=true', file), promises: tallies },
      outcome: ({ newId }) =>
        withUsers(
          access,
          lines.map(({ id, wanted }) => [id === 'new' ? newId : id, wanted]),
        ),
    }
  },
}
