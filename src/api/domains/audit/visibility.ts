import type { Row } from '../../db/tables.ts'
import { type Caller, holds, maySeeUser } from '../../ledger/caller.ts'

export type EventRow = Row<'audit_events'>

/** An event's `before` and `after`, unless they are names and addresses, or orders, that the caller may not see. */
export function visibleValues(caller: Caller, event: EventRow): Record<'before' | 'after', string[]> {
  const isHidden =
    (event.action === 'user.updated' && !maySeeUser(caller, event.subject_id)) ||
    (event.action === 'orders.updated' && !holds(caller, 'view_orders'))
  return isHidden
    ? { before: [], after: [] }
    : { before: JSON.parse(event.before), after: JSON.parse(event.after) }
}

/** People name tokens after people. */
export function visibleTokenName(caller: Caller, event: EventRow): string | null {
  return maySeeUser(caller, event.actor_id) ? event.token_name : null
}
