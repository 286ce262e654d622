import { type RawBuilder, sql } from 'kysely'
import { anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { groupBy } from '../../values/lists.ts'
import type { RoleHistory } from './role-history.ts'

// Conditions on `audit_events`. Facts name the events that opened and closed them, so the log needs no index of roles.

const LAST_ID = 2 ** 31 - 1

/** Grants, revocations and endings of a role, and changes to its definition. */
export function eventsAboutRole(history: RoleHistory, roleId: string): Condition {
  const definitions = history.versions.get(roleId)?.flatMap(({ openedBy, closedBy }) => [openedBy, closedBy])
  return amongEvents(definitions ?? [], [{ roleIds: [roleId], first: 0, last: LAST_ID }])
}

/** The same for each role while it gave a permission, with the edits that added the permission or took it away. */
export function eventsAboutPermission(history: RoleHistory, permission: string): Condition {
  const runs = [...history.versions].flatMap(([roleId, versions]) => {
    const found: { roleId: string; first: number | null; last: number | null }[] = []
    for (const { openedBy, closedBy } of versions.filter((version) => version.gives(permission))) {
      const run = found.at(-1)
      if (run && run.last === openedBy) run.last = closedBy
      else found.push({ roleId, first: openedBy, last: closedBy })
    }
    return found
  })
  const alike = groupBy(runs, ({ first, last }) => `${first} ${last}`)
  return amongEvents(
    runs.flatMap(({ first, last }) => [first, last]),
    [...alike.values()].map((same) => ({
      roleIds: same.map(({ roleId }) => roleId),
      first: same[0]?.first ?? 0,
      last: same[0]?.last ?? LAST_ID,
    })),
  )
}

/** Changes to the definitions of roles while a user had them. */
export function editsToRolesOf(userId: number): Condition {
  const whileHeld = (side: 'opened' | 'closed'): RawBuilder<unknown> => {
    const [eventId, at] = [sql.id('role_facts', `${side}_by`), sql.id('role_facts', `${side}_at`)]
    return sql`select ${eventId} from grant_facts join role_facts on role_facts.role_id = grant_facts.role_id
      where user_id = ${userId} and ${eventId} > coalesce(grant_facts.opened_by, 0)
        and ${eventId} < coalesce(grant_facts.closed_by, ${sql.lit(LAST_ID)})
        and ${at} <= coalesce(grant_facts.closed_at, expires_at, ${at})`
  }
  return sql`audit_events.id in (${whileHeld('opened')} union all ${whileHeld('closed')})`
}

/** The events with these ids, and those in each range of ids that opened or closed a grant of its roles. */
function amongEvents(
  ids: (number | null)[],
  ranges: { roleIds: string[]; first: number; last: number }[],
): Condition {
  const ofGrants = (column: RawBuilder<unknown>): RawBuilder<unknown> => {
    const inRange = ranges.map(
      ({ roleIds, first, last }): Condition =>
        sql`(role_id in (${sql.join(roleIds)}) and ${column} between ${sql.lit(first)} and ${sql.lit(last)})`,
    )
    return sql`select ${column} from grant_facts where ${anyOf(inRange)}`
  }
  const listed = [0, ...new Set(ids)].flatMap((id) => (id === null ? [] : sql`(${sql.lit(id)})`))
  return sql`audit_events.id in (${ofGrants(sql.id('opened_by'))} union all ${ofGrants(sql.id('closed_by'))}
    union all select * from (values ${sql.join(listed)}) as listed)`
}
