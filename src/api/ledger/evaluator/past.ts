import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Span } from '../../values/time.ts'
import { type GrantFact, loadGrantFacts } from '../history/grant-facts.ts'
import type { RoleHistory } from '../history/role-history.ts'
import { loadStandings, type PastStanding } from '../history/standings.ts'
import { FOREVER } from './holdings.ts'

// The evaluator over time. A person holds a role where three stretches overlap: their grant, their being
// active, and the role's existing (or giving the permission that is asked about).

/** Both instants are included. */
export interface PastQuestion {
  from: number
  to: number
  userId?: number
  roleId?: string
  permission?: string
}

export interface AccessPeriod extends Span {
  grantId: number
  userId: number
  /** These three are as they were at the last instant that is both asked about and in the period. */
  name: string
  email: string
  roleTitle: string
  roleId: string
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
  const { from, to, userId, roleId, permission } = question
  const touches = ({ start, end }: Span): boolean => start < end && start <= to && end > from
  const giving = new Map(
    [...history.versions]
      .filter(([id]) => id === (roleId ?? id))
      .map(([id, versions]): [string, Stretch[]] => [
        id,
        unbroken(versions.filter((version) => !permission || version.gives(permission))).filter(touches),
      ])
      .filter(([, stretches]) => stretches.length > 0),
  )

  function periodsOfGrant(grant: GrantFact, standings: PastStanding[], active: Stretch[]): AccessPeriod[] {
    const end = Math.min(grant.closed_at ?? FOREVER, grant.expires_at ?? FOREVER)
    const granted: Stretch = { start: grant.opened_at, end, openedBy: null }
    return (giving.get(grant.role_id) ?? [])
      .flatMap((defined) => active.map((here) => common(common(granted, here), defined)))
      .filter(touches)
      .map((period) => {
        const instant = Math.min(to, period.end - 1)
        const standing = standings.findLast(({ start }) => start <= instant)
        const version = history.versions.get(grant.role_id)?.findLast(({ start }) => start <= instant)
        return {
          start: period.start,
          end: period.end,
          grantId: grant.id,
          userId: grant.user_id,
          name: standing?.name ?? '',
          email: standing?.email ?? '',
          roleTitle: version?.title ?? '',
          roleId: grant.role_id,
          grantedAt: grant.opened_at,
          grantEventId: grant.opened_by,
          startEventId: period.openedBy,
          assumed: !version?.custom && period.start < (history.sureFrom ?? 0),
        }
      })
  }

  return {
    candidates:
      userId === undefined
        ? sql`users.id in (select user_id from grant_facts
            where ${store.dialect.isIn('role_id', [...giving.keys()])} and opened_at <= ${to}
              and (closed_at is null or closed_at > ${from}) and (expires_at is null or expires_at > ${from}))`
        : sql`users.id = ${userId}`,
    async periodsOf(userIds): Promise<AccessPeriod[][]> {
      const [grants, standings] = await Promise.all([
        loadGrantFacts(store, userIds),
        loadStandings(store, userIds),
      ])
      return userIds.map((id) => {
        const theirs = standings.get(id) ?? []
        const active = unbroken(theirs.filter(({ status }) => status === 'ACTIVE'))
        return (grants.get(id) ?? [])
          .flatMap((grant) => periodsOfGrant(grant, theirs, active))
          .sort((a, b) => a.start - b.start || a.grantId - b.grantId)
      })
    },
  }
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
