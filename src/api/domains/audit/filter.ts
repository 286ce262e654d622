import { sql } from 'kysely'
import type { PageRequest } from '../../../resolvers/index.ts'
import { allOf, anyOf, within } from '../../db/conditions.ts'
import type { Condition, Dialect } from '../../db/dialect.ts'
import type { SortKey } from '../../db/keyset.ts'
import type { AuditFilter } from '../../generated.ts'
import { maySeeUser } from '../../ledger/caller.ts'
import { isAction } from '../../ledger/events/actions.ts'
import type { Viewer } from '../../ledger/viewer.ts'
import { rowId } from '../../values/id.ts'
import { forbidden } from '../../values/refusal.ts'
import { type Span, spanOfDays, timeZoneName } from '../../values/time.ts'

interface Setting {
  dialect: Dialect
  /** Null for the command line, which sees everything. */
  viewer: Viewer | null
  /** Asked only when the filter has days and no time zone of its own. */
  timeZone(): Promise<string>
}

/** A filter whose parts have been checked. */
interface Criteria {
  subject?: number
  actor?: number
  person?: number
  actions?: string[]
  period?: Span
}

/** The rows of `audit_events` that match. */
export async function auditCondition(setting: Setting, filter: AuditFilter): Promise<Condition> {
  return matching(setting.dialect, await criteriaOf(setting, filter))
}

/**
 * The same rows as several conditions, each of which one index gives in order of time. Given "this or that"
 * in one statement, a database sorts every match, or walks the whole log, to find a single page.
 */
export async function indexedConditions(
  setting: Setting,
  filter: AuditFilter,
): Promise<(page: PageRequest<SortKey>) => Condition[]> {
  const criteria = await criteriaOf(setting, filter)
  // Wrapped so that the planner cannot prefer another index for it.
  const rest: Condition = sql`coalesce(${matching(setting.dialect, criteria)}, false)`
  return (page) => indexedParts(criteria).map((part) => allOf([...part, ...periodLeft(criteria, page), rest]))
}

/** SQLite seeks to one bound on each side, and would walk from the period's edge to the cursor. */
function periodLeft({ period }: Criteria, { after, before }: PageRequest<SortKey>): Condition[] {
  if (!period) return []
  const start = Math.max(period.start, before ? Number(before[0]) : period.start)
  const end = Math.min(period.end, after ? Number(after[0]) + 1 : period.end)
  return [within('audit_events.at', { start, end })]
}

function indexedParts({ subject, actor, person, actions }: Criteria): Condition[][] {
  const perAction = (...part: Condition[]): Condition[][] =>
    actions?.map((action) => [...part, is('action', action)]) ?? [part]
  if (subject !== undefined) return [[is('subject_id', subject)]]
  if (actor !== undefined) return perAction(is('actor_id', actor))
  if (person !== undefined) return [[is('subject_id', person)], ...perAction(is('actor_id', person))]
  return perAction()
}

function matching(dialect: Dialect, { subject, actor, person, actions, period }: Criteria): Condition {
  const conditions = period ? [within('audit_events.at', period)] : []
  if (subject !== undefined) conditions.push(is('subject_id', subject))
  if (actor !== undefined) conditions.push(is('actor_id', actor))
  if (person !== undefined) conditions.push(anyOf([is('subject_id', person), is('actor_id', person)]))
  if (actions) conditions.push(dialect.isIn('audit_events.action', actions))
  return allOf(conditions)
}

function is(column: 'subject_id' | 'actor_id' | 'action', value: string | number): Condition {
  return sql`${sql.ref(`audit_events.${column}`)} = ${value}`
}

async function criteriaOf({ viewer, timeZone }: Setting, filter: AuditFilter): Promise<Criteria> {
  function user(id: string | null | undefined): number | undefined {
    if (id === null || id === undefined) return undefined
    const userId = rowId(id)
    if (!maySeeUser(viewer, userId)) throw forbidden('view_users')
    return userId
  }
  const { during, actionIn } = filter
  const ownZone = typeof filter.timeZone === 'string' ? timeZoneName(filter.timeZone) : null
  return {
    subject: user(filter.subjectId),
    actor: user(filter.actorId),
    person: user(filter.personId),
    actions: actionIn ? [...new Set(actionIn)].filter(isAction) : undefined,
    period: during ? spanOfDays(during, ownZone ?? (await timeZone()), 'during') : undefined,
  }
}
