import { sql } from 'kysely'
import type { FactRow, FactTables } from '../../db/fact-tables.ts'
import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import type { Span } from '../../values/time.ts'
import type { Core } from '../core.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import type { GranteeColumn } from '../evaluator/load-grants.ts'
import { placed } from '../resource-key.ts'

export type GrantFact = FactRow<'grant_facts'>
type MembershipFact = FactRow<'membership_facts'>

/** A fact that can have an end date. */
export type DatedFact = Omit<GrantFact & MembershipFact, GranteeColumn | 'role_id' | 'resource' | 'owner'>

/** All of each user's or team's facts in a table, open and closed, oldest first. */
export async function loadFacts<Table extends Exclude<keyof FactTables, 'role_facts' | 'policy_facts'>>(
  { db, dialect }: Store,
  table: Table,
  holder: GranteeColumn & keyof FactRow<Table>,
  ids: readonly number[],
): Promise<Map<unknown, FactRow<Table>[]>> {
  if (ids.length === 0) return new Map()
  const statement = sql<
    FactRow<Table> & { id: number }
  >`select * from ${sql.id(table)} where ${dialect.isIn(holder, ids)}`
  const { rows } = await statement.execute(db)
  return groupBy(
    rows.sort((a, b) => a.id - b.id),
    (row) => row[holder],
  )
}

/** Whether a change closed it, rather than its end date. */
export function wasCutShort({ closed_at, expires_at }: DatedFact): boolean {
  return closed_at !== null && closed_at < (expires_at ?? FOREVER)
}

/** A stretch in which a grant reached a person: all of their own, or as much of a team's as they were a member for. */
export interface GrantSpan extends Span {
  grant: GrantFact
  /** The grant or the membership, whichever came last and so gave the person the role. */
  begunBy: DatedFact
  /** Whichever ended first. */
  endedBy: DatedFact
}

/** Each user's, oldest first. */
export async function loadGrantSpans(
  store: Store,
  userIds: readonly number[],
): Promise<Map<number, GrantSpan[]>> {
  const [own, memberships] = await Promise.all([
    loadFacts(store, 'grant_facts', 'user_id', userIds),
    loadFacts(store, 'membership_facts', 'user_id', userIds),
  ])
  const teamIds = new Set([...memberships.values()].flat().map((fact) => fact.team_id))
  const ofTeams = await loadFacts(store, 'grant_facts', 'team_id', [...teamIds])
  return new Map(
    userIds.map((id) => {
      const direct = (own.get(id) ?? []).flatMap((grant) => spanOf(grant, grant))
      const throughTeams = (memberships.get(id) ?? []).flatMap((membership) =>
        (ofTeams.get(membership.team_id) ?? []).flatMap((grant) => spanOf(grant, membership)),
      )
      return [id, [...direct, ...throughTeams].sort((a, b) => a.start - b.start)]
    }),
  )
}

function spanOf(grant: GrantFact, membership: DatedFact): GrantSpan[] {
  const ending = (fact: DatedFact): number => Math.min(fact.closed_at ?? FOREVER, fact.expires_at ?? FOREVER)
  // Events put facts in order even within one millisecond.
  const begunBy = (membership.opened_by ?? 0) > (grant.opened_by ?? 0) ? membership : grant
  const sooner =
    ending(membership) - ending(grant) || (membership.closed_by ?? FOREVER) - (grant.closed_by ?? FOREVER)
  const endedBy = sooner < 0 ? membership : grant
  if ((endedBy.closed_by ?? FOREVER) < (begunBy.opened_by ?? 0)) return []
  return [{ grant, begunBy, endedBy, start: begunBy.opened_at, end: ending(endedBy) }]
}

/** Of one person's facts, those whose role or team they last lost by its end date, with that date. */
function lapsedAmong<Fact extends DatedFact, Key>(
  facts: readonly Fact[] | undefined,
  keyOf: (fact: Fact) => Key,
  now: number,
): Map<Key, number> {
  const lapsed = new Map<Key, number>()
  for (const fact of facts ?? []) {
    const end = fact.expires_at ?? FOREVER
    if (end <= now && !wasCutShort(fact)) lapsed.set(keyOf(fact), end)
    else lapsed.delete(keyOf(fact))
  }
  return lapsed
}

/** When each role and team that a user had until a date ran out, unless they have had it since. */
export interface Lapsed {
  /** By `keyOfGrant`. */
  roles: ReadonlyMap<string, number>
  teams: ReadonlyMap<number, number>
}

/** In the order of the ids. */
export async function loadLapsed(core: Core, userIds: readonly number[]): Promise<Lapsed[]> {
  const grants = await loadFacts(core, 'grant_facts', 'user_id', userIds)
  const memberships = await loadFacts(core, 'membership_facts', 'user_id', userIds)
  return userIds.map((id) => ({
    roles: lapsedAmong(grants.get(id), (fact) => placed(fact.role_id, fact.resource), core.now()),
    teams: lapsedAmong(memberships.get(id), (fact) => fact.team_id, core.now()),
  }))
}
