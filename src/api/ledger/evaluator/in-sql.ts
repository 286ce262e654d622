import type { RawBuilder } from 'kysely'
import { sql } from 'kysely'
import { ADMIN } from '../../../policy/index.ts'
import { allOf, anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { UserSet } from '../../db/user-sets.ts'
import { isAmong } from '../../db/user-sets.ts'
import type { Core } from '../core.ts'
import type { ResourceKey } from '../resource-key.ts'
import { isEverybodys, type Status } from './one-person.ts'
import type { RoleBook } from './roles.ts'

// The evaluator as conditions on `users`, for lists and counts. It must agree with one-person.ts.

type Present = Pick<Core, 'dialect' | 'now'>
type Instant = number | RawBuilder<number>

/** The facts that count. Their start is not compared, so that a server whose clock is behind misses none. */
export function inForce(table: 'grant_facts' | 'membership_facts', now: Instant): Condition {
  const [closed, end] = [sql.raw(`${table}.closed_at`), sql.raw(`${table}.expires_at`)]
  return sql`(${closed} is null and (${end} is null or ${end} > ${now}))`
}

/**
 * A row for each grant in force that reaches a person, their own or a team's. `terms` is about `grant_facts`, and
 * may compare `end`, which is when the grant stops reaching them.
 */
export function reachingRows(
  now: Instant,
  terms: (end: RawBuilder<unknown>) => Condition,
  userId?: RawBuilder<unknown>,
): RawBuilder<unknown> {
  const sooner = sql`coalesce(case when membership_facts.expires_at < grant_facts.expires_at
    then membership_facts.expires_at end, grant_facts.expires_at, membership_facts.expires_at)`
  // SQLite keeps to the order of a cross join, and has no statistics to find the better one by.
  const joined = userId
    ? sql`membership_facts cross join grant_facts`
    : sql`grant_facts cross join membership_facts`
  return sql`select grant_facts.user_id, role_id, grant_facts.resource, grant_facts.expires_at from grant_facts
      where ${userId ? sql`grant_facts.user_id = ${userId}` : sql`grant_facts.team_id is null`}
        and ${inForce('grant_facts', now)} and ${terms(sql`grant_facts.expires_at`)}
    union all
    select membership_facts.user_id, role_id, grant_facts.resource, ${sooner} from ${joined}
      where ${userId ? sql`membership_facts.user_id = ${userId}` : sql`grant_facts.team_id is not null`}
        and grant_facts.team_id = membership_facts.team_id
        and ${inForce('membership_facts', now)} and ${inForce('grant_facts', now)} and ${terms(sooner)}`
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

/** Grants of these roles for the whole company and, if there is one, on this resource. */
function ofRoles(
  { dialect }: Present,
  roleIds: readonly string[],
  on?: ResourceKey | RawBuilder<unknown>,
): Condition {
  const places = on ? sql`grant_facts.resource in ('', ${on})` : sql`grant_facts.resource = ''`
  return allOf([dialect.isIn('grant_facts.role_id', roleIds), sql`${places}`])
}

// These four are of people whatever their status: reactivating brings their roles back.

/** Those who have one of these roles themselves, for the whole company. */
export function ownGrantees(
  present: Present,
  roleIds: readonly string[],
  terms: Condition = sql`true`,
): UserSet {
  return (userId) => sql`select user_id from grant_facts
    where ${userId ? sql`user_id = ${userId}` : sql`team_id is null`}
      and ${ofRoles(present, roleIds)} and ${inForce('grant_facts', present.now())} and ${terms}`
}

/** Those who have one of these roles in any way: themselves or through a team, anywhere. */
export function grantees({ dialect, now }: Present, roleIds: readonly string[]): UserSet {
  return (userId) => reachingRows(now(), () => dialect.isIn('grant_facts.role_id', roleIds), userId)
}

export function granteesEndingBy({ dialect, now }: Present, roles: RoleBook, instant: number): UserSet {
  const exists = dialect.isIn('grant_facts.role_id', [...roles.keys()])
  return (userId) => reachingRows(now(), (end) => sql`${exists} and ${end} <= ${instant}`, userId)
}

export function members({ dialect, now }: Present, teamIds: readonly number[]): UserSet {
  return (userId) => sql`select user_id from membership_facts
    where ${dialect.isIn('team_id', teamIds)} and ${inForce('membership_facts', now())}
      ${userId ? sql`and user_id = ${userId}` : sql``}`
}

/** A `user_id` and a `team_id` for each membership in force. */
export function membershipRows({ now }: Present): RawBuilder<unknown> {
  return sql`select user_id, team_id from membership_facts where ${inForce('membership_facts', now())}`
}

/** A `user_id` and a `team_id` for each active owner. */
export function ownerRows(present: Present): RawBuilder<unknown> {
  return sql`select user_id, team_id from membership_facts join users on users.id = user_id
    where owner = 1 and ${inForce('membership_facts', present.now())} and ${hasStatus(present, 'ACTIVE')}`
}

/** Rule 1, but for the person's status. `on` may be a column that holds resources' keys. */
export function holders(
  present: Present,
  roles: RoleBook,
  permission: string,
  on?: ResourceKey | RawBuilder<unknown>,
): UserSet {
  if (isEverybodys(permission))
    return (userId) => (userId ? sql`select ${userId} as user_id` : sql`select id as user_id from users`)
  const giving = [...roles.values()].filter((role) => role.permissions.includes(permission))
  const type = giving[0]?.resourceTypes.get(permission)
  const prefix = type && `${type}:`
  const terms = allOf([
    ofRoles(
      present,
      giving.map((role) => role.id),
      prefix && on,
    ),
    ...(prefix && on
      ? [sql<boolean>`substr(grant_facts.resource, 1, ${sql.lit(prefix.length)}) in ('', ${prefix})`]
      : []),
  ])
  return (userId) => reachingRows(present.now(), () => terms, userId)
}

export async function userIdsWhere({ db, dialect }: Store, condition: Condition): Promise<number[]> {
  // As one value, since 100,000 rows would hold up every other request while they were taken in.
  const all = sql<string | null>`cast(${dialect.jsonOfEach(sql`users.id`)} as text)`.as('ids')
  const found = await db.selectFrom('users').select(all).where(condition).executeTakeFirst()
  const ids: number[] = JSON.parse(found?.ids ?? '[]')
  return ids.sort((a, b) => a - b)
}

/** The active users who have Admin with no end date and no leaving date. */
export function lastingAdminIds(core: Core): Promise<number[]> {
  // Wrapped, so that they are found by their grants: nearly everybody has this status.
  const stays: Condition = sql`coalesce(users.status = 'ACTIVE' and users.leaves_at is null, false)`
  return userIdsWhere(
    core,
    allOf([stays, isAmong(ownGrantees(core, [ADMIN], sql`grant_facts.expires_at is null`))]),
  )
}

/** A condition on `teams`. */
export function teamsWithRole({ now }: Present, roleId: string): Condition {
  return sql`teams.id in (select team_id from grant_facts
    where role_id = ${roleId} and team_id is not null and ${inForce('grant_facts', now())})`
}
