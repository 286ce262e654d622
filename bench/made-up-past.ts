import { madeUpUsers } from '../src/api/domains/demo/made-up-users.ts'
import { seededRandom } from '../src/api/domains/demo/random.ts'
import type { Grant } from '../src/api/ledger/grants.ts'
import { DAY } from '../src/api/values/time.ts'

export const USERS = 100_000
const ROUNDS = 10
const USERS_PER_CHANGE = 10
const START = Date.parse('2023-01-01')
const END = Date.parse('2026-01-01')

const COMMON_ROLES = ['billing_member', 'hiring_member', 'people_manager', 'auditor', 'premium']
/** Each has a few hundred members, and only the first gives `manage_api_tokens`. */
const CUSTOM_ROLES = Array.from({ length: 20 }, (_, index) => `custom-${index}`)

interface Past {
  users: object[]
  events: object[]
  tables: Record<'custom_roles' | 'grants' | 'custodians' | 'role_changes', object[]>
}

/**
 * Rows as schema version 4 has them. Over three years each user is added, has six role changes, signs in twice,
 * and is renamed or deactivated. One user's events lie far apart in the log, as they would.
 */
export function madeUpPast(): Past {
  const random = seededRandom(4)
  const users = [...madeUpUsers(random, USERS, START, END)]
  const grants = users.map((): Grant[] => [])
  const events: object[] = []
  let changes = 0

  const now = (): number => START + Math.floor(((END - START) * events.length) / (USERS * ROUNDS + 100))
  function log(
    action: string,
    subject_id: number | null,
    before: string[],
    after: string[],
    detail?: object,
    more?: object,
  ): void {
    events.push({
      at: now(),
      action,
      actor_id: 1,
      subject_id,
      before: JSON.stringify(before),
      after: JSON.stringify(after),
      detail: detail ? JSON.stringify(detail) : null,
      reason: null,
      role_change_id: null,
      ...more,
    })
  }

  /** Grants a role, in place of the older of two. One grant in ten lasts a month. */
  function changeRoles(index: number): void {
    const before = grants[index]?.filter(({ expiresAt }) => (expiresAt ?? END) > now()) ?? []
    const choice = random.fraction() < 0.05 ? CUSTOM_ROLES : COMMON_ROLES
    const roleId = random.pick(choice.filter((id) => !before.some((grant) => grant.roleId === id)))
    const after =
      index === 0
        ? [{ roleId: 'admin', expiresAt: null }]
        : [...before.slice(-1), { roleId, expiresAt: random.fraction() < 0.1 ? now() + 30 * DAY : null }]
    grants[index] = after
    const ids = (some: Grant[]): string[] => some.map((grant) => grant.roleId)
    const more = { reason: 'A new team', role_change_id: 1 + Math.floor(changes++ / USERS_PER_CHANGE) }
    log('roles.changed', index + 1, ids(before), ids(after), { before, after }, more)
  }

  const custom_roles = CUSTOM_ROLES.map((id, index) => {
    const [title, permissions] = [`Custom ${index}`, [index === 0 ? 'manage_api_tokens' : 'view_orders']]
    log('role.created', null, [], permissions, { roleId: id, title, description: '' })
    return { id, title, description: '', permissions: JSON.stringify(permissions), version: 1 }
  })
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, user] of users.entries()) {
      const id = index + 1
      const turn = (round + id) % (ROUNDS - 1)
      if (round === 0) {
        user.created_at = now()
        log('user.created', id, [], ['ACTIVE'])
      } else if (turn < 6) changeRoles(index)
      else if (turn < 8) log('session.started', id, [], [], { method: 'password' }, { actor_id: id })
      else if (user.status === 'DEACTIVATED') log('user.deactivated', id, ['ACTIVE'], ['DEACTIVATED'])
      else log('user.updated', id, [`${user.name} Jr`], [user.name], { fields: ['name'] })
    }
  }

  return {
    users,
    events,
    tables: {
      custom_roles,
      grants: grants.flatMap((own, index) =>
        own.map(({ roleId, expiresAt }) => ({ user_id: index + 1, role_id: roleId, expires_at: expiresAt })),
      ),
      custodians: users.slice(1).map(({ id }) => ({ user_id: id, custodian_id: 1 })),
      role_changes: Array.from({ length: Math.ceil(changes / USERS_PER_CHANGE) }, (_, index) => ({
        id: index + 1,
      })),
    },
  }
}
