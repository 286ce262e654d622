import type { FactRow } from '../../db/fact-tables.ts'
import type { Row } from '../../db/tables.ts'
import { type Refusal, refusal } from '../../values/refusal.ts'
import type { Person } from '../evaluator/people.ts'
import { customRole } from '../evaluator/roles.ts'
import type { Team } from '../evaluator/teams.ts'
import type { DetailOf } from '../events/details.ts'
import { factsIn } from '../facts.ts'
import { loadResources } from '../resources.ts'
import type { Transaction } from '../transaction.ts'
import type { ResourceEdit, RoleEdit } from './change.ts'

export function cannotUndo(cause: string, blockers: readonly Person[] = []): Refusal {
  const details = blockers.length > 0 ? { userIds: blockers.map(({ id }) => String(id)) } : {}
  return refusal('CONFLICT', `This cannot be undone: ${cause}.`, details)
}

export async function roleReversal({ db, policy, roles }: Transaction, eventId: number): Promise<RoleEdit> {
  const definitions = factsIn(db).selectFrom('role_facts').selectAll()
  const own = await definitions
    .where((eb) => eb('opened_by', '=', eventId).or('closed_by', '=', eventId))
    .orderBy('id')
    .execute()
  const last = await definitions
    .where('role_id', '=', own[0]?.role_id ?? '')
    .orderBy('id', 'desc')
    .executeTakeFirstOrThrow()
  if (last.id !== own.at(-1)?.id || (last.closed_at !== null && last.closed_by !== eventId)) {
    throw cannotUndo(`the role ${last.title} has been changed since`)
  }
  const before = roles.get(last.role_id) ?? null
  const closed = own.find((fact) => fact.closed_by === eventId)
  if (!closed) return { before: customRole(policy, last), after: null }
  return { before, after: { ...customRole(policy, closed), version: last.version + 1 } }
}

/** Whether the team is to be deleted again or brought back, if these events did either. */
export function deletionReversal(
  team: Team,
  facts: FactRow<'team_facts'>[],
  events: ReadonlySet<number | null>,
): boolean | undefined {
  const own = facts.find((fact) => events.has(fact.opened_by) || events.has(fact.closed_by))
  if (!own) return undefined
  const wasDeleted = events.has(own.closed_by)
  if (own !== facts.at(-1) || wasDeleted !== team.deleted)
    throw cannotUndo(`the team ${team.name} has been changed since`)
  return !wasDeleted
}

export async function resourceReversal(
  tx: Transaction,
  event: Pick<Row<'audit_events'>, 'id' | 'detail'>,
): Promise<ResourceEdit> {
  const { on: key }: DetailOf<'resource.removed'> = JSON.parse(event.detail ?? '{}')
  const resource = (await loadResources(tx, [key])).get(key)
  if (resource?.changedBy !== event.id)
    throw cannotUndo(`${resource?.title} has been registered or removed again since`)
  return { key, removed: !resource.removed }
}
