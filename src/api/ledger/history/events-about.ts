import { type RawBuilder, sql } from 'kysely'
import { anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import type { FactTables } from '../../db/fact-tables.ts'
import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import { onResources } from '../evaluator/load-grants.ts'
import type { ResourceKey } from '../resource-key.ts'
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

/** Grants on a resource and their ends, its removals and returns, and its last registration. */
export function eventsAboutResource(store: Pick<Store, 'dialect'>, key: ResourceKey): Condition {
  const ofGrants = (side: Side): RawBuilder<unknown> =>
    sql`select ${sql.id(`${side}_by`)} from grant_facts where ${onResources(store, [key])}`
  return sql`audit_events.id in (${ofGrants('opened')} union all ${ofGrants('closed')}
    union all select id from audit_events where action in ('resource.removed', 'resource.restored')
      and replace(detail, ${`"on":${JSON.stringify(key)}`}, '') <> detail
    union all select changed_by from resources where resource = ${key})`
}

/** Changes to the definitions of roles while a user had them, and to the roles of teams while they were in them. */
export function editsToRolesOf(userId: number): Condition {
  const ofTeams = sql`membership_facts join grant_facts on grant_facts.team_id = membership_facts.team_id`
  const defined = sql`join role_facts on role_facts.role_id = grant_facts.role_id`
  const queries = SIDES.flatMap((side) => [
    sql`select ${eventOf('role_facts', side)} from grant_facts ${defined}
      where user_id = ${userId} and ${isWithin('role_facts', side, 'grant_facts')}`,
    sql`select ${eventOf('role_facts', side)} from ${ofTeams} ${defined} where membership_facts.user_id = ${userId}
      and ${isWithin('role_facts', side, 'grant_facts')} and ${isWithin('role_facts', side, 'membership_facts')}`,
    sql`select ${eventOf('grant_facts', side)} from ${ofTeams}
      where membership_facts.user_id = ${userId} and ${isWithin('grant_facts', side, 'membership_facts')}`,
  ])
  return sql`audit_events.id in (${sql.join(queries, sql` union all `)})`
}

const SIDES = ['opened', 'closed'] as const
type Side = (typeof SIDES)[number]

function eventOf(table: keyof FactTables, side: Side): RawBuilder<unknown> {
  return sql.id(table, `${side}_by`)
}

/** Whether one fact was opened, or closed, while another was in force. */
function isWithin(table: keyof FactTables, side: Side, other: 'grant_facts' | 'membership_facts'): Condition {
  const [eventId, at] = [eventOf(table, side), sql.id(table, `${side}_at`)]
  return sql`${eventId} > coalesce(${eventOf(other, 'opened')}, 0)
    and ${eventId} < coalesce(${eventOf(other, 'closed')}, ${sql.lit(LAST_ID)})
    and ${at} <= coalesce(${sql.id(other, 'closed_at')}, ${sql.id(other, 'expires_at')}, ${at})`
}

/**
 * The events with these ids, and those in each range of ids that opened or closed a grant of its roles, or a
 * membership of a team that then had one.
 */
function amongEvents(
  ids: (number | null)[],
  ranges: { roleIds: string[]; first: number; last: number }[],
): Condition {
  const inRange = (eventId: RawBuilder<unknown>): Condition =>
    anyOf(
      ranges.map(
        ({ roleIds, first, last }): Condition =>
          sql`(role_id in (${sql.join(roleIds)}) and ${eventId} between ${sql.lit(first)} and ${sql.lit(last)})`,
      ),
    )
  const queries = SIDES.flatMap((side) => {
    const [ofGrant, ofMembership] = [eventOf('grant_facts', side), eventOf('membership_facts', side)]
    return [
      sql`select ${ofGrant} from grant_facts where ${inRange(ofGrant)}`,
      sql`select ${ofMembership} from grant_facts cross join membership_facts
        where grant_facts.team_id is not null and grant_facts.team_id = membership_facts.team_id
          and ${inRange(ofMembership)} and ${isWithin('membership_facts', side, 'grant_facts')}`,
    ]
  })
  const listed = [0, ...new Set(ids)].flatMap((id) => (id === null ? [] : sql`(${sql.lit(id)})`))
  return sql`audit_events.id in (${sql.join(queries, sql` union all `)}
    union all select * from (values ${sql.join(listed)}) as listed)`
}
