import type { Row } from '../../db/tables.ts'
import { type Caller, holds, maySeeUser } from '../../ledger/caller.ts'
import type { AuditAction } from '../../ledger/events/actions.ts'

export type EventRow = Row<'audit_events'>

const WITH_PLACED_ROLES: string[] = [
  'roles.changed',
  'roles.undone',
  'grant.expired',
  'team.roles_changed',
  'team.grant_expired',
] satisfies AuditAction[]

/** An event's `before` and `after`, unless they are names and addresses, orders or resources that the caller may not see. */
export function visibleValues(caller: Caller, event: EventRow): Record<'before' | 'after', string[]> {
  const isHidden =
    (event.action === 'user.updated' && !maySeeUser(caller, event.subject_id)) ||
    (event.action === 'orders.updated' && !holds(caller, 'view_orders'))
  if (isHidden) return { before: [], after: [] }
  const hidesResources = WITH_PLACED_ROLES.includes(event.action) && !holds(caller, 'view_users')
  const read = (json: string): string[] =>
    JSON.parse(json).map((value: string) => (hidesResources ? value.replace(/:.*/s, '') : value))
  return { before: read(event.before), after: read(event.after) }
}

/** People name tokens after people. */
export function visibleTokenName(caller: Caller, event: EventRow): string | null {
  return maySeeUser(caller, event.actor_id) ? event.token_name : null
}
