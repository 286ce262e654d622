import { insertRows } from '../../db/store.ts'
import type { Transaction } from '../transaction.ts'
import type { ACTION_TITLES } from './actions.ts'

export type AuditAction = keyof typeof ACTION_TITLES

export interface NewEvent {
  action: AuditAction
  /** Only for someone who is signing in, and so is not the change's actor yet. */
  actorId?: number
  subjectId?: number
  reason?: string | null
  before?: readonly string[]
  after?: readonly string[]
  /** Whatever else it takes to word or undo the event. Never a secret. */
  detail?: object
  roleChangeId?: number
}

export function recordEvents(tx: Transaction, events: readonly NewEvent[]): Promise<void> {
  return insertRows(
    tx,
    'audit_events',
    events.map((event) => ({
      at: tx.at,
      action: event.action,
      actor_id: event.actorId ?? tx.actor.id,
      subject_id: event.subjectId ?? null,
      reason: event.reason ?? null,
      before: JSON.stringify(event.before ?? []),
      after: JSON.stringify(event.after ?? []),
      detail: event.detail ? JSON.stringify(event.detail) : null,
      role_change_id: event.roleChangeId ?? null,
    })),
  )
}

export function recordEvent(tx: Transaction, event: NewEvent): Promise<void> {
  return recordEvents(tx, [event])
}

/** The fields that differ, as an event's `before`, `after` and `detail.fields`; null if none does. */
export function editedFields<Field extends string>(
  before: Record<NoInfer<Field>, string | null>,
  after: Record<Field, string | null>,
): Pick<NewEvent, 'before' | 'after' | 'detail'> | null {
  // Object.keys widens to string.
  const fields = (Object.keys(after) as Field[]).filter((field) => before[field] !== after[field])
  if (fields.length === 0) return null
  return {
    before: fields.map((field) => before[field] ?? ''),
    after: fields.map((field) => after[field] ?? ''),
    detail: { fields },
  }
}
