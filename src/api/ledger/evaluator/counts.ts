import { sql } from 'kysely'
import { scansOf } from '../../db/scans.ts'
import { groupBy } from '../../values/lists.ts'
import type { Core } from '../core.ts'
import { factsIn } from '../facts.ts'
import { resourceKey } from '../resource-key.ts'
import { inForce, reachingRows } from './in-sql.ts'
import { permissionsGiven } from './one-person.ts'
import type { Role, RoleBook } from './roles.ts'

export interface RoleCounts {
  /** People who have the role for the whole company, themselves or through a team. */
  members: number
  /** People who have it only on resources. */
  limitedMembers: number
  teams: number
}

/** For each role that anybody or any team has a grant of, one that the policy has dropped included. */
export async function countMembers(core: Core): Promise<Map<string, RoleCounts>> {
  const [db, now] = [scansOf(core), core.now()]
  const people = await sql<{ role_id: string; everywhere: number; anywhere: number }>`select role_id,
      count(distinct case when resource = '' then user_id end) as everywhere, count(distinct user_id) as anywhere
    from (${reachingRows(now, () => sql`true`)}) as reaching group by role_id order by role_id`.execute(db)
  const teams = await sql<{ role_id: string; count: number }>`select role_id, count(distinct team_id) as count
    from grant_facts where team_id is not null and ${inForce('grant_facts', now)} group by role_id`.execute(
    db,
  )
  const counts = new Map<string, RoleCounts>()
  for (const { role_id, everywhere, anywhere } of people.rows)
    counts.set(role_id, { members: everywhere, limitedMembers: anywhere - everywhere, teams: 0 })
  for (const { role_id, count } of teams.rows)
    counts.set(role_id, { members: 0, limitedMembers: 0, ...counts.get(role_id), teams: count })
  return counts
}

/** How many grants on resources give nothing, by role, because none of its permissions is on their type any more. */
export async function countIdleGrants(core: Core, roles: RoleBook): Promise<Map<Role, number>> {
  const types = Object.keys(core.policy.resources ?? {}).map((type) => resourceKey({ type, id: '' }))
  const cases = types.map(
    (type) => sql`when substr(resource, 1, ${sql.lit(type.length)}) = ${type} then ${sql.lit(type)}`,
  )
  const prefix = types.length > 0 ? sql`case ${sql.join(cases, sql` `)} end` : sql`cast(null as text)`
  const { rows } = await sql<{ role_id: string; prefix: string | null; count: number }>`select role_id,
      ${prefix} as prefix, count(*) as count
    from grant_facts where resource <> '' and ${inForce('grant_facts', core.now())}
    group by 1, 2 order by 1`.execute(scansOf(core))
  const idle = new Map<Role, number>()
  for (const { role_id, prefix, count } of rows) {
    const role = roles.get(role_id)
    if (role && (!prefix || permissionsGiven(role, prefix).length === 0))
      idle.set(role, (idle.get(role) ?? 0) + count)
  }
  return idle
}

/** How many members each team has, whatever their status. */
export async function countTeamMembers(core: Core, teamIds: readonly number[]): Promise<number[]> {
  const rows = await factsIn(scansOf(core))
    .selectFrom('membership_facts')
    .select((eb) => ['team_id', eb.fn.countAll<number>().as('count')])
    .where(core.dialect.isIn('team_id', teamIds))
    .where(inForce('membership_facts', core.now()))
    .groupBy('team_id')
    .execute()
  const counts = new Map(rows.map((row) => [row.team_id, row.count]))
  return teamIds.map((id) => counts.get(id) ?? 0)
}

/** The ids of each team's owners. */
export async function loadOwnerIds(core: Core, teamIds: readonly number[]): Promise<number[][]> {
  const rows = await factsIn(core.db)
    .selectFrom('membership_facts')
    .select(['team_id', 'user_id'])
    .where(core.dialect.isIn('team_id', teamIds))
    .where(sql<boolean>`owner = 1`)
    .where(inForce('membership_facts', core.now()))
    .execute()
  const owners = groupBy(rows, (row) => row.team_id)
  return teamIds.map(
    (id) =>
      owners
        .get(id)
        ?.map((row) => row.user_id)
        .sort((a, b) => a - b) ?? [],
  )
}
