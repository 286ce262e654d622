import { sql } from 'kysely'
import type { PageRequest } from '../../../resolvers/index.ts'
import { allOf, anyOf, within } from '../../db/conditions.ts'
import type { Condition, Dialect } from '../../db/dialect.ts'
import type { SortKey } from '../../db/keyset.ts'
import type { Db } from '../../db/store.ts'
import type { AuditFilter } from '../../generated.ts'
import { assertPermitted, type Caller, maySeeUser } from '../../ledger/caller.ts'
import { isAction } from '../../ledger/events/actions.ts'
import {
  editsToRolesOf,
  eventsAboutPermission,
  eventsAboutResource,
  eventsAboutRole,
} from '../../ledger/history/events-about.ts'
import type { RoleHistory } from '../../ledger/history/role-history.ts'
import { resourceKey } from '../../ledger/resource-key.ts'
import { rowId } from '../../values/id.ts'
import { forbidden } from '../../values/refusal.ts'
import { type Span, spanOfDays, timeZoneName } from '../../values/time.ts'
import { inBatchOf, lastMatchOfItsBatch, lastOfItsBatch } from './batches.ts'

interface Setting {
  db: Db
  dialect: Dialect
  caller: Caller
  /** Asked only when the filter has days and no time zone of its own. */
  timeZone(): Promise<string>
  /** Asked only when the filter names a role or a permission. */
  history(): Promise<RoleHistory>
}

/** A filter whose parts have been checked. */
interface Criteria {
  subject?: number
  actor?: number
  person?: number
  team?: number
  withRoleEdits: boolean
  actions?: string[]
  period?: Span
  /** Lists of events, for a role, a permission and a resource. */
  about: Condition[]
  batch?: Condition
  onePerBatch: boolean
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
  const { subject, actor, person, about, batch } = criteria
  if (batch || (about.length > 0 && (subject ?? actor ?? person) === undefined))
    return () => [matching(setting.dialect, criteria)]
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

function indexedParts(criteria: Criteria): Condition[][] {
  const { subject, actor, person, team, actions } = criteria
  const perAction = (...part: Condition[]): Condition[][] =>
    actions?.map((action) => [...part, is('action', action)]) ?? [part]
  const doneTo = (userId: number): Condition[][] => waysDoneTo(userId, criteria).map((way) => [way])
  if (subject !== undefined) return doneTo(subject)
  if (team !== undefined) return [[is('team_id', team)]]
  if (actor !== undefined) return perAction(is('actor_id', actor))
  if (person !== undefined) return [...doneTo(person), ...perAction(is('actor_id', person))]
  return perAction()
}

function waysDoneTo(userId: number, { withRoleEdits }: Criteria): Condition[] {
  return [is('subject_id', userId), ...(withRoleEdits ? [editsToRolesOf(userId)] : [])]
}

function matching(dialect: Dialect, criteria: Criteria): Condition {
  const { subject, actor, person, team, actions, period, about, batch, onePerBatch } = criteria
  const conditions = [...about, ...(batch ? [batch] : [])]
  if (period) conditions.push(within('audit_events.at', period))
  if (subject !== undefined) conditions.push(anyOf(waysDoneTo(subject, criteria)))
  if (actor !== undefined) conditions.push(is('actor_id', actor))
  if (person !== undefined) conditions.push(anyOf([...waysDoneTo(person, criteria), is('actor_id', person)]))
  if (team !== undefined) conditions.push(is('team_id', team))
  if (actions) conditions.push(dialect.isIn('audit_events.action', actions))
  if (!onePerBatch) return allOf(conditions)
  return about.length > 0 ? lastMatchOfItsBatch(allOf(conditions)) : allOf([...conditions, lastOfItsBatch()])
}

function is(column: 'subject_id' | 'actor_id' | 'team_id' | 'action', value: string | number): Condition {
  return sql`${sql.ref(`audit_events.${column}`)} = ${value}`
}

async function criteriaOf(setting: Setting, filter: AuditFilter): Promise<Criteria> {
  const { caller, timeZone, history } = setting
  function user(id: string | null | undefined): number | undefined {
    if (id === null || id === undefined) return undefined
    const userId = rowId(id)
    if (!maySeeUser(caller, userId)) throw forbidden('view_users')
    return userId
  }
  const { during, actionIn, roleId, permission } = filter
  const ownZone = typeof filter.timeZone === 'string' ? timeZoneName(filter.timeZone) : null
  const about: Condition[] = []
  if (typeof roleId === 'string') about.push(eventsAboutRole(await history(), roleId))
  if (permission) about.push(eventsAboutPermission(await history(), permission))
  if (filter.on || typeof filter.teamId === 'string') assertPermitted(caller, ['view_users'])
  if (filter.on) about.push(eventsAboutResource(setting, resourceKey(filter.on)))
  return {
    team: typeof filter.teamId === 'string' ? rowId(filter.teamId) : undefined,
    subject: user(filter.subjectId),
    actor: user(filter.actorId),
    person: user(filter.personId),
    withRoleEdits: filter.withRoleEdits ?? false,
    actions: actionIn ? [...new Set(actionIn)].filter(isAction) : undefined,
    period: during ? spanOfDays(during, ownZone ?? (await timeZone()), 'during') : undefined,
    about,
    batch:
      typeof filter.inBatchOf === 'string' ? await inBatchOf(setting, rowId(filter.inBatchOf)) : undefined,
    onePerBatch: filter.onePerBatch === true && !(filter.subjectId ?? filter.personId ?? filter.inBatchOf),
  }
}
