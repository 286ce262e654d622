import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Span } from '../../values/time.ts'
import type { GrantSpan } from '../history/grant-facts.ts'
import { loadGrantSpans } from '../history/grant-facts.ts'
import type { RoleHistory } from '../history/role-history.ts'
import { loadStandings, type PastStanding } from '../history/standings.ts'
import type { TeamNames } from '../history/team-names.ts'
import { loadTeamNames } from '../history/team-names.ts'
import type { ResourceKey } from '../resource-key.ts'
import { placed, resourceIn } from '../resource-key.ts'

// The evaluator over time. A person holds a role where three stretches overlap: a grant's reaching them, their being
// active, and the role's existing (or giving the permission that is asked about).

/** Both instants are included. */
export interface PastQuestion {
  from: number
  to: number
  userId?: number
  roleId?: string
  permission?: string
  /** Only what came through this team. */
  teamId?: number
  /** Only grants that held here: those for the whole company, and those on this resource. */
  on?: ResourceKey
}

export interface AccessPeriod extends Span {
  grantId: number
  userId: number
  /** These four are as they were at the last instant that is both asked about and in the period. */
  name: string
  email: string
  roleTitle: string
  teamName: string | null
  roleId: string
  teamId: number | null
  on: ResourceKey | null
  /** Through a team, it was granted by the team's grant or by the membership, whichever came last. */
  grantedAt: number
  grantEventId: number | null
  /** The event that began it, where that is not the grant. */
  startEventId: number | null
  assumed: boolean
}

export interface PastEvaluator {
  /** True of everybody who has a period, and of a few who turn out to have none. */
  candidates: Condition
  /** Each user's periods, oldest first. */
  periodsOf(userIds: readonly number[]): Promise<AccessPeriod[][]>
}

interface Stretch extends Span {
  openedBy: number | null
}

export function evaluatePast(store: Store, history: RoleHistory, question: PastQuestion): PastEvaluator {
  const { from, to, userId, roleId, permission, teamId, on } = question
  const touches = ({ start, end }: Span): boolean => start < end && start <= to && end > from
  const known = new Map<string, Stretch[]>()

  /** When a role counted, for the whole company or on a resource of this type. */
  function giving(id: string, type?: string): Stretch[] {
    const versions = id === (roleId ?? id) ? (history.versions.get(id) ?? []) : []
    const stretches =
      known.get(placed(id, type)) ??
      unbroken(versions.filter((version) => !permission || version.gives(permission, type))).filter(touches)
    known.set(placed(id, type), stretches)
    return stretches
  }

  const isAskedAbout = ({ grant }: GrantSpan): boolean =>
    grant.team_id === (teamId ?? grant.team_id) && (!on || !grant.resource || grant.resource === on)

  function periodsOfPerson(
    id: number,
    spans: GrantSpan[],
    standings: PastStanding[],
    teams: TeamNames,
  ): AccessPeriod[] {
    const active = unbroken(standings.filter(({ status }) => status === 'ACTIVE'))
    return spans.filter(isAskedAbout).flatMap(({ grant, begunBy, start, end }) =>
      giving(grant.role_id, grant.resource ? resourceIn(grant.resource).type : undefined)
        .flatMap((defined) =>
          active.map((here) => common(common({ start, end, openedBy: null }, here), defined)),
        )
        .filter(touches)
        .map((period) => {
          const instant = Math.min(to, period.end - 1)
          const standing = standings.findLast((one) => one.start <= instant)
          const version = history.versions.get(grant.role_id)?.findLast((one) => one.start <= instant)
          return {
            start: period.start,
            end: period.end,
            grantId: grant.id,
            userId: id,
            name: standing?.name ?? '',
            email: standing?.email ?? '',
            roleTitle: version?.title ?? '',
            teamName: grant.team_id === null ? null : teams.at(grant.team_id, instant),
            roleId: grant.role_id,
            teamId: grant.team_id,
            on: grant.resource || null,
            grantedAt: begunBy.opened_at,
            grantEventId: begunBy.opened_by,
            startEventId: period.openedBy,
            assumed: !version?.custom && period.start < (history.sureFrom ?? 0),
          }
        }),
    )
  }

  const roleIds = [...history.versions.keys()].filter((id) => giving(id).length > 0)
  return {
    candidates: userId === undefined ? reachedDuring(store, question, roleIds) : sql`users.id = ${userId}`,
    async periodsOf(userIds): Promise<AccessPeriod[][]> {
      const [spans, standings] = await Promise.all([
        loadGrantSpans(store, userIds),
        loadStandings(store, userIds),
      ])
      const teams = await loadTeamNames(
        store,
        [...spans.values()].flat().map(({ grant }) => grant.team_id),
      )
      return userIds.map((id) =>
        periodsOfPerson(id, spans.get(id) ?? [], standings.get(id) ?? [], teams).sort(
          (a, b) => a.start - b.start || a.grantId - b.grantId,
        ),
      )
    },
  }
}

function reachedDuring(
  { dialect }: Store,
  { from, to, teamId, on }: PastQuestion,
  roleIds: string[],
): Condition {
  const during = sql`opened_at <= ${to} and (closed_at is null or closed_at > ${from})
    and (expires_at is null or expires_at > ${from})`
  const asked = sql`${dialect.isIn('role_id', roleIds)} and ${during}
    ${teamId === undefined ? sql`` : sql`and team_id = ${teamId}`} ${on ? sql`and resource in ('', ${on})` : sql``}`
  return sql`users.id in (select user_id from grant_facts where ${asked}
    union all select user_id from membership_facts where ${during}
      and team_id in (select team_id from grant_facts where team_id is not null and ${asked}))`
}

/** Joins stretches that follow each other: a new name or title interrupts nobody's access. */
function unbroken(stretches: readonly Stretch[]): Stretch[] {
  const joined: Stretch[] = []
  for (const { start, end, openedBy } of stretches) {
    const last = joined.at(-1)
    if (last && start <= last.end) last.end = end
    else joined.push({ start, end, openedBy })
  }
  return joined
}

/** Where both hold. It is opened by whatever opened the later of them. */
function common(one: Stretch, other: Stretch): Stretch {
  const { start, openedBy } = other.start > one.start ? other : one
  return { start, end: Math.min(one.end, other.end), openedBy }
}
