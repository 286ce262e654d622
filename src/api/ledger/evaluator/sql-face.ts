import { sql } from 'kysely'
import { ADMIN } from '../../../policy/index.ts'
import { allOf, anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Core } from '../core.ts'
import { factsIn } from '../facts.ts'
import { isEverybodys, type Status } from './person-face.ts'
import type { RoleBook } from './roles.ts'

// The evaluator as conditions on `users`, for lists and counts. It must agree with person-face.ts.

type Present = Pick<Core, 'dialect' | 'now'>

/** Rows of `grant_facts` that count. Their start is not compared, so that a server whose clock is behind misses none. */
export function inForce(now: number): Condition {
  return sql`(grant_facts.closed_at is null and (grant_facts.expires_at is null or grant_facts.expires_at > ${now}))`
}

/** People who have not been written down as deactivated yet, and whose leaving date is by this instant. */
export function dueToLeaveBy(instant: number): Condition {
  return sql`(users.status <> 'DEACTIVATED' and users.leaves_at <= ${instant})`
}

export function hasStatus({ now }: Pick<Core, 'now'>, ...statuses: Status[]): Condition {
  const written = anyOf(
    [...new Set(statuses)].map((status): Condition => sql`users.status = ${sql.lit(status)}`),
  )
  return statuses.includes('DEACTIVATED')
    ? anyOf([written, dueToLeaveBy(now())])
    : sql`(${written} and (users.leaves_at is null or users.leaves_at > ${now()}))`
}

/** Active or invited. No index is used for it, since it is true of nearly everybody. */
export function isNotDeactivated({ now }: Pick<Core, 'now'>): Condition {
  return sql`(users.status <> 'DEACTIVATED' and (users.leaves_at is null or users.leaves_at > ${now()}))`
}

export function leavesBy(present: Present, instant: number): Condition {
  return allOf([dueToLeaveBy(instant), isNotDeactivated(present)])
}

/** Whatever their status: reactivating brings a role back. */
export function hasGrantOf(
  { dialect, now }: Present,
  roleIds: readonly string[],
  terms: Condition = sql`true`,
): Condition {
  return sql`users.id in (select user_id from grant_facts
    where ${dialect.isIn('grant_facts.role_id', roleIds)} and ${inForce(now())} and ${terms})`
}

export function hasGrantEndingBy(present: Present, roles: RoleBook, instant: number): Condition {
  return hasGrantOf(present, [...roles.keys()], sql`grant_facts.expires_at <= ${instant}`)
}

/** Rule 1. */
export function hasPermission(present: Present, roles: RoleBook, permission: string): Condition {
  if (isEverybodys(permission)) return isNotDeactivated(present)
  const giving = [...roles.values()].filter((role) => role.permissions.includes(permission))
  return allOf([
    isNotDeactivated(present),
    hasGrantOf(
      present,
      giving.map((role) => role.id),
    ),
  ])
}

export async function userIdsWhere({ db }: Store, condition: Condition): Promise<number[]> {
  const rows = await db.selectFrom('users').select('id').where(condition).execute()
  return rows.map((row) => row.id).sort((a, b) => a - b)
}

/** The active users who have Admin with no end date and no leaving date. */
export function lastingAdminIds(core: Core): Promise<number[]> {
  // Wrapped, so that they are found by their grants: nearly everybody has this status.
  const stays: Condition = sql`coalesce(users.status = 'ACTIVE' and users.leaves_at is null, false)`
  return userIdsWhere(core, allOf([stays, hasGrantOf(core, [ADMIN], sql`grant_facts.expires_at is null`)]))
}

/** How many people have a grant of each role, one that the policy has dropped included. */
export async function countMembers({ db, now }: Core): Promise<Map<string, number>> {
  const rows = await factsIn(db)
    .selectFrom('grant_facts')
    .select((eb) => ['role_id', eb.fn.countAll<number>().as('count')])
    .where(inForce(now()))
    .groupBy('role_id')
    .orderBy('role_id')
    .execute()
  return new Map(rows.map((row) => [row.role_id, row.count]))
}
