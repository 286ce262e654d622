import type { Insertable } from 'kysely'
import { insertEach } from '../../db/rows.ts'
import type { Store } from '../../db/store.ts'
import type { Tables } from '../../db/tables.ts'
import type { Caller } from '../caller.ts'
import type { ActionWithDetail } from './details.ts'

export type NewEvent = ActionWithDetail & {
  /** Only for someone who is signing in, and so is not the caller yet. */
  actorId?: number
  subjectId?: number
  teamId?: number
  /** Only for an end date, which is logged some time after it has passed. */
  at?: number
  reason?: string | null
  before?: readonly string[]
  after?: readonly string[]
  roleChangeId?: number | null
}

type Recording = Store & { caller: Caller; at: number }

function rowOf({ caller, at }: Recording, event: NewEvent): Insertable<Tables['audit_events']> {
  const actorId = event.actorId ?? caller.id
  const { kind } = caller
  const source = actorId !== caller.id || kind === 'person' || kind === 'command line' ? null : kind
  return {
    at: event.at ?? at,
    action: event.action,
    actor_id: actorId,
    subject_id: event.subjectId ?? null,
    team_id: event.teamId ?? null,
    reason: event.reason ?? null,
    before: JSON.stringify(event.before ?? []),
    after: JSON.stringify(event.after ?? []),
    detail: event.detail ? JSON.stringify(event.detail) : null,
    role_change_id: event.roleChangeId ?? null,
    source,
    token_name: source === 'token' && caller.id !== null ? caller.credential.label : null,
  }
}

/** Logs an event for each item, and gives each with its event's id. */
export function recordEach<Item>(
  tx: Recording,
  items: readonly Item[],
  eventOf: (item: Item) => NewEvent,
): Promise<[item: Item, eventId: number][]> {
  return insertEach(tx, 'audit_events', items, (item) => rowOf(tx, eventOf(item)))
}

export async function recordEvent(tx: Recording, event: NewEvent): Promise<number> {
  const [recorded] = await recordEach(tx, [event], () => event)
  return recorded?.[1] ?? 0
}

/** The fields that differ, as an event's `before`, `after` and `detail.fields`; null if none does. */
export function editedFields<Field extends string>(
  before: Record<NoInfer<Field>, string | null>,
  after: Record<Field, string | null>,
): { before: string[]; after: string[]; detail: { fields: string[] } } | null {
  // Object.keys widens to string.
  const fields = (Object.keys(after) as Field[]).filter((field) => before[field] !== after[field])
  if (fields.length === 0) return null
  return {
    before: fields.map((field) => before[field] ?? ''),
    after: fields.map((field) => after[field] ?? ''),
    detail: { fields },
  }
}
