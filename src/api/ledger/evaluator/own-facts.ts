import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import { groupBy } from '../../values/lists.ts'
import type { Core } from '../core.ts'
import { inForce } from './in-sql.ts'

/** A person's own grant, or their membership. */
export interface OwnFact {
  fact_id: number
  user_id: number
  role_id: string | null
  resource: string
  team_id: number | null
  since: number
  expires_at: number | null
  grant_event_id: number | null
  last_sign_in_at: number | null
}

/** The grants of these roles to people, and the memberships of these teams and of those with the roles. By name. */
export async function ownFactsOf(
  { db, dialect, now }: Core,
  roleIds: readonly string[],
  teamIds: readonly number[],
  limit: number,
): Promise<OwnFact[]> {
  const granted = sql`${dialect.isIn('role_id', roleIds)} and ${inForce('grant_facts', now())}`
  const { rows } = await sql<OwnFact>`select held.*, last_sign_in_at from (
      select id as fact_id, user_id, role_id, resource, team_id, opened_at as since, expires_at, opened_by as grant_event_id
        from grant_facts where team_id is null and ${granted}
      union all select id, user_id, null, '', team_id, opened_at, expires_at, opened_by from membership_facts
        where ${inForce('membership_facts', now())} and (${dialect.isIn('team_id', teamIds)}
          or team_id in (select team_id from grant_facts where team_id is not null and ${granted}))
    ) as held join users on users.id = held.user_id
    order by name_key, user_id, coalesce(team_id, 0), fact_id limit ${sql.lit(limit)}`.execute(db)
  return rows
}

/** For each of these facts, who has since given its person that role or membership anew. Null is nobody in particular. */
export async function laterGivers(
  core: Core,
  facts: readonly Pick<OwnFact, 'fact_id' | 'user_id' | 'role_id' | 'resource' | 'team_id'>[],
): Promise<(number | null)[][]> {
  if (facts.length === 0) return []
  const userIds = facts.map((fact) => fact.user_id)
  const { rows } = await sql<
    Omit<OwnFact, 'since'> & { actor_id: number | null }
  >`select held.*, actor_id from (
      select id as fact_id, user_id, role_id, resource, team_id, opened_by from grant_facts where ${core.dialect.isIn('user_id', userIds)}
      union all select id, user_id, null, '', team_id, opened_by from membership_facts where ${core.dialect.isIn('user_id', userIds)}
    ) as held left join audit_events on audit_events.id = held.opened_by`.execute(core.db)
  const keyOf = ({ user_id, team_id, role_id, resource }: (typeof facts)[number]): string =>
    `${user_id} ${team_id} ${role_id} ${resource}`
  const alike = groupBy(rows, keyOf)
  return facts.map((fact) =>
    (alike.get(keyOf(fact)) ?? []).flatMap((one) => (one.fact_id > fact.fact_id ? [one.actor_id] : [])),
  )
}

/** For a table whose rows name such facts: whether a row's is no longer in force. */
export function factHasClosed({ now }: Core, table: string): Condition {
  const stands = (facts: 'grant_facts' | 'membership_facts'): Condition =>
    sql`exists (select 1 from ${sql.id(facts)} where id = ${sql.id(table, 'fact_id')} and ${inForce(facts, now())})`
  return sql`not (case when ${sql.id(table, 'role_id')} is null then ${stands('membership_facts')} else ${stands('grant_facts')} end)`
}
