import type { Row } from '../../db/tables.ts'
import { maySeeUser } from '../../ledger/caller.ts'
import type { Viewer } from '../../ledger/viewer.ts'

export type EventRow = Row<'audit_events'>

/** An event's `before` and `after`. Those of an edited user are names and addresses, so they need view_users. */
export function visibleValues(viewer: Viewer | null, event: EventRow): Record<'before' | 'after', string[]> {
  if (event.action === 'user.updated' && !maySeeUser(viewer, event.subject_id))
    return { before: [], after: [] }
  return { before: JSON.parse(event.before), after: JSON.parse(event.after) }
}
