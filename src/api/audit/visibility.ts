import type { Viewer } from '../access/viewer.ts'
import type { Row } from '../db/tables.ts'

export type EventRow = Row<'audit_events'>

/** Whether a reader of the log may know who a user is. A null viewer is the command line. */
export function mayName(viewer: Viewer | null, userId: number | null): boolean {
  return !viewer || viewer.holdings.has('view_users') || viewer.id === userId
}

/** An event's `before` and `after`. Those of an edited user are names and addresses, so they need view_users. */
export function visibleValues(viewer: Viewer | null, event: EventRow): Record<'before' | 'after', string[]> {
  if (event.action === 'user.updated' && !mayName(viewer, event.subject_id)) return { before: [], after: [] }
  return { before: JSON.parse(event.before), after: JSON.parse(event.after) }
}
