import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { fold } from '../../values/fold.ts'
import { rowId } from '../../values/id.ts'
import { groupBy } from '../../values/lists.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { inSlices, mapInTurns } from '../../values/turns.ts'
import type { Core } from '../core.ts'
import { factsIn } from '../facts.ts'
import type { Grant } from '../grants.ts'
import { inForce } from './in-sql.ts'
import { loadGrants } from './load-grants.ts'

export interface Team {
  /** 0 for one that a change is about to create. */
  id: number
  name: string
  description: string
  /** Its members come from elsewhere: from `claimGroup` at single sign-on, or else from the directory. */
  managed: boolean
  claimGroup: string | null
  /** It then has no grants or members, and is kept so that the past can name it. */
  deleted: boolean
  grants: Grant[]
}

export interface Membership {
  team: Team
  owner: boolean
  expiresAt: number | null
}

export function isDirectorys({ managed, claimGroup }: Team): boolean {
  return managed && claimGroup === null
}

export const NOT_DELETED: Condition = sql`teams.deleted_at is null`

/** Two names with the same key would be taken for one team, by a reader or by an import. */
export function teamNameKey(name: string): string {
  return fold(name.replace(/\p{Default_Ignorable_Code_Point}/gu, ''))
}

/** The teams that meet a condition, by id. */
export async function teamsWhere(core: Core, condition: Condition): Promise<Team[]> {
  const rows = await core.db.selectFrom('teams').selectAll().where(condition).orderBy('id').execute()
  if (rows.length === 0) return []
  const grants = await loadGrants(
    core,
    'team_id',
    rows.map((row) => row.id),
  )
  return rows.map(({ id, name, description, managed, claim_group, deleted_at }) => ({
    id,
    name,
    description,
    managed: managed === 1,
    claimGroup: claim_group,
    deleted: deleted_at !== null,
    grants: grants.get(id) ?? [],
  }))
}

/** Deleted ones too. */
export async function teamsById(core: Core, ids: Iterable<number>): Promise<Map<number, Team>> {
  const unique = [...new Set(ids)].sort((a, b) => a - b)
  const teams = await inSlices(unique, (some) => teamsWhere(core, core.dialect.isIn('id', some)))
  return new Map(teams.map((team) => [team.id, team]))
}

/** The teams with these ids, once each and in the order given. NOT_FOUND names the first that is none's. */
export async function loadTeams(core: Core, ids: readonly string[]): Promise<Team[]> {
  const teams = await teamsById(core, ids.map(rowId))
  return [...new Set(ids)].map((id) => {
    const team = teams.get(rowId(id))
    if (team && !team.deleted) return team
    throw refusal(
      'NOT_FOUND',
      team ? 'This team has been deleted.' : `There is no team with the id ${quoted(id)}.`,
    )
  })
}

export async function loadTeam(core: Core, id: string): Promise<Team> {
  const [team] = await loadTeams(core, [id])
  // loadTeams gives one team per id, or throws.
  return team as Team
}

export async function findTeam(core: Core, name: string): Promise<Team | undefined> {
  const [team] = await teamsWhere(core, allOf([sql`name_key = ${teamNameKey(name)}`, NOT_DELETED]))
  return team
}

/** Each user's unexpired memberships, by the team's id. A user with none has no entry. */
export async function loadMemberships(
  core: Core,
  userIds: readonly number[],
  onlyOf?: number,
): Promise<Map<number, Membership[]>> {
  const rows = await inSlices([...new Set(userIds)], (some) =>
    factsIn(core.db)
      .selectFrom('membership_facts')
      .select(['user_id', 'team_id', 'owner', 'expires_at'])
      .where(core.dialect.isIn('user_id', some))
      .where(inForce('membership_facts', core.now()))
      .$if(onlyOf !== undefined, (query) => query.where('team_id', '=', onlyOf ?? 0))
      .execute(),
  )
  const teams = await teamsById(
    core,
    rows.map((row) => row.team_id),
  )
  const membershipOf = ({ team_id, owner, expires_at }: (typeof rows)[number]): Membership[] => {
    const team = teams.get(team_id)
    return team ? [{ team, owner: owner === 1, expiresAt: expires_at }] : []
  }
  return new Map(
    await mapInTurns(
      groupBy(rows, (row) => row.user_id),
      ([id, own]) => [id, inTeamOrder(own.flatMap(membershipOf))] as const,
    ),
  )
}

export function inTeamOrder(memberships: readonly Membership[]): Membership[] {
  return memberships.toSorted((a, b) => a.team.id - b.team.id)
}
