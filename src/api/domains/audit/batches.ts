import type { RawBuilder } from 'kysely'
import { sql } from 'kysely'
import { anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { scansOf } from '../../db/scans.ts'
import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import { BATCH_SENTENCES, isBatchAction } from './batch-sentences.ts'
import type { EventRow } from './visibility.ts'

// A bulk change logs an event for each person. They share an instant, an action, an actor and any team, and that makes them a batch.

type Key = Pick<EventRow, 'at' | 'action' | 'actor_id' | 'team_id' | 'role_change_id'>

/** Events that are alike, and how many of them there are. `before` and `after` are empty unless they are roles. */
export interface BatchPart {
  before: string
  after: string
  /** Only where it can hold the end date of what was given. */
  detail: string | null
  size: number
}

const comesInBatches = (): Condition =>
  sql`audit_events.action in (${sql.join(Object.keys(BATCH_SENTENCES).map((action) => sql.lit(action)))})`

/** Keeps the last event of each batch. Whatever else narrows the list must be true of all of a batch or of none. */
export function lastOfItsBatch(): Condition {
  // It must stop at the next event of the batch. With `not exists`, or without `nullif` or the order, PostgreSQL
  // sometimes reads the rest of the batch, or the whole log, for each event.
  return sql`(not ${comesInBatches()} or (select later.id from audit_events as later
    where later.action = audit_events.action and later.at = audit_events.at and later.id > audit_events.id
      and nullif(coalesce(later.actor_id, 0) = coalesce(audit_events.actor_id, 0)
        and coalesce(later.team_id, 0) = coalesce(audit_events.team_id, 0)
        and coalesce(later.role_change_id, 0) = coalesce(audit_events.role_change_id, 0), false) is not null
    order by later.id limit 1) is null)`
}

/** Keeps the last event that matches, of each batch. It reads every match, so it is for conditions that do anyway. */
export function lastMatchOfItsBatch(condition: Condition): Condition {
  return sql`audit_events.id in (select max(id) from audit_events where ${condition}
    group by at, action, actor_id, team_id, role_change_id, case when ${comesInBatches()} then 0 else id end)`
}

export async function inBatchOf({ db }: Store, eventId: number): Promise<Condition> {
  const event = await db.selectFrom('audit_events').selectAll().where('id', '=', eventId).executeTakeFirst()
  return event && isBatchAction(event.action) ? sameBatch(event) : sql`audit_events.id = ${eventId}`
}

function sameBatch({ at, action, actor_id, team_id, role_change_id }: Key): Condition {
  return sql`(audit_events.action = ${action} and audit_events.at = ${at}
    and coalesce(audit_events.actor_id, 0) = ${actor_id ?? 0} and coalesce(audit_events.team_id, 0) = ${team_id ?? 0}
    and coalesce(audit_events.role_change_id, 0) = ${role_change_id ?? 0})`
}

function keyOf({ at, action, actor_id, team_id, role_change_id }: Key): string {
  return `${at} ${action} ${actor_id} ${team_id} ${role_change_id}`
}

/** Each event's batch, in parts. None for an action that never comes in one. */
export async function loadBatches(store: Store, events: readonly EventRow[]): Promise<BatchPart[][]> {
  const wanted = new Map(
    events.filter(({ action }) => isBatchAction(action)).map((event) => [keyOf(event), event]),
  )
  if (wanted.size === 0) return events.map(() => [])
  const roles = (column: string): RawBuilder<string> =>
    sql`case when action in ('roles.changed', 'roles.undone') then ${sql.id(column)} else '[]' end`
  const { rows } = await sql<Key & BatchPart>`select at, action, actor_id, team_id, role_change_id,
      ${roles('before')} as ${sql.id('before')}, ${roles('after')} as ${sql.id('after')}, count(*) as size,
      case when action in ('roles.changed', 'roles.undone', 'member.added') then detail end as detail
    from audit_events where ${anyOf([...wanted.values()].map(sameBatch))}
    group by 1, 2, 3, 4, 5, 6, 7, 9`.execute(scansOf(store))
  const parts = groupBy(rows, keyOf)
  return events.map((event) => parts.get(keyOf(event)) ?? [])
}
