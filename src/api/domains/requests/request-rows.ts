import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Row } from '../../db/tables.ts'
import { aboutRequest } from '../../ledger/changes/lapse-requests.ts'
import type { Core } from '../../ledger/core.ts'
import { dueToLeaveBy } from '../../ledger/evaluator/in-sql.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, type Refusal, refusal } from '../../values/refusal.ts'

export type AccessRequest = Row<'access_requests'>

/** The clock ends a request before any write says so. */
export function isWaiting({ now }: Core): Condition {
  return sql`(access_requests.closed_at is null and lapses_at > ${now()}
    and user_id not in (select id from users where ${dueToLeaveBy(now())}))`
}

export function requestsWhere({ db }: Core, condition: Condition): Promise<AccessRequest[]> {
  return db.selectFrom('access_requests').selectAll().where(condition).orderBy('id').execute()
}

/** The approved request behind each of these events that has one, by the event's id. */
export async function requestsBehind(
  { db, dialect }: Core,
  eventIds: readonly number[],
): Promise<Map<number, AccessRequest>> {
  const rows = await db
    .selectFrom('audit_events')
    .innerJoin('access_requests', 'access_requests.role_change_id', 'audit_events.role_change_id')
    .selectAll('access_requests')
    .select('audit_events.id as event_id')
    .where(dialect.isIn('audit_events.id', eventIds))
    .execute()
  return new Map(rows.map((row) => [row.event_id, row]))
}

export function noSuchRequest(id: string): Refusal {
  return refusal('NOT_FOUND', `There is no request with the id ${quoted(id)} for you to see.`)
}

export async function loadRequest(core: Core, id: string): Promise<AccessRequest> {
  const [request] = await requestsWhere(core, sql`id = ${rowId(id)}`)
  if (request) return request
  throw noSuchRequest(id)
}

export function assertWaiting({ status }: AccessRequest): void {
  if (status === 'PENDING') return
  const fate = status === 'LAPSED' ? 'has lapsed' : `has already been ${status.toLowerCase()}`
  throw refusal('CONFLICT', `This request ${fate}.`, { status })
}

const ACTIONS = {
  APPROVED: 'request.approved',
  DECLINED: 'request.declined',
  WITHDRAWN: 'request.withdrawn',
} as const

export async function closeRequest(
  tx: Transaction,
  request: AccessRequest,
  ending: Partial<AccessRequest> & { status: keyof typeof ACTIONS },
): Promise<AccessRequest> {
  const columns = { ...ending, closed_at: tx.at }
  await tx.db.updateTable('access_requests').set(columns).where('id', '=', request.id).execute()
  const closed = { ...request, ...columns }
  await recordEvent(tx, { action: ACTIONS[ending.status], ...aboutRequest(closed), reason: closed.answer })
  return closed
}
