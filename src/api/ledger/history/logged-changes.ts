import type { Store } from '../../db/store.ts'
import type { AuditAction } from '../events/actions.ts'
import { factsIn } from '../facts.ts'

export interface LoggedChange {
  id: number
  kind: 'GRANTS' | 'MEMBERS' | 'ROLE_EDIT' | 'ROLE_DELETION' | 'TEAM_DELETION' | 'RESOURCE_REMOVAL'
  userCount: number
  eventCount: number
  hasSiblings: boolean
  undone: boolean
  restored: boolean
}

/** Changes that one transaction saves have consecutive ids, and share an instant. */
const neighboursOf = (id: number): number[] => [id - 1, id + 1]

/** What someone should know about each change before undoing it. Null for an id that is nobody's. */
export async function loadLoggedChanges(
  store: Store,
  ids: readonly number[],
): Promise<(LoggedChange | null)[]> {
  const { db, dialect } = store
  const [known, actions, counts, undoings, reversed] = await Promise.all([
    db.selectFrom('role_changes').select('id').where(dialect.isIn('id', ids)).execute(),
    db
      .selectFrom('audit_events')
      .select(['role_change_id', 'action'])
      .distinct()
      .where(dialect.isIn('role_change_id', ids))
      .execute(),
    db
      .selectFrom('audit_events')
      .select(['role_change_id', (eb) => eb.fn.count<number>('subject_id').distinct().as('count')])
      .select((eb) => [eb.fn.countAll<number>().as('events'), eb.fn.max('at').as('at')])
      .where(dialect.isIn('role_change_id', [...ids, ...ids.flatMap(neighboursOf)]))
      .groupBy('role_change_id')
      .execute(),
    db.selectFrom('role_changes').select('undoes_id').where(dialect.isIn('undoes_id', ids)).execute(),
    reversedAmong(store, ids),
  ])
  return ids.map((id) => {
    if (!known.some((change) => change.id === id)) return null
    const undone = undoings.some((undoing) => undoing.undoes_id === id)
    const counted = counts.find((row) => row.role_change_id === id)
    return {
      id,
      kind: kindOf(actions.flatMap((row) => (row.role_change_id === id ? row.action : []))),
      userCount: counted?.count ?? 0,
      eventCount: counted?.events ?? 0,
      hasSiblings: counts.some(
        (row) => neighboursOf(id).includes(row.role_change_id ?? -1) && row.at === counted?.at,
      ),
      undone,
      restored: undone && !reversed.has(id),
    }
  })
}

const KINDS: Partial<Record<string, LoggedChange['kind']>> = {
  'role.updated': 'ROLE_EDIT',
  'role.deleted': 'ROLE_DELETION',
  'role.restored': 'ROLE_DELETION',
  'team.deleted': 'TEAM_DELETION',
  'team.restored': 'TEAM_DELETION',
  'resource.removed': 'RESOURCE_REMOVAL',
  'resource.restored': 'RESOURCE_REMOVAL',
} satisfies { [Action in AuditAction]?: LoggedChange['kind'] }

function kindOf(actions: string[]): LoggedChange['kind'] {
  const [kind] = actions.flatMap((action) => KINDS[action] ?? [])
  return (
    kind ??
    (actions.length > 0 && actions.every((action) => action.startsWith('member.')) ? 'MEMBERS' : 'GRANTS')
  )
}

/** The change that made this version of a custom role or, with no version, deleted it. */
export async function changeToRole(
  { db }: Store,
  roleId: string,
  version: number | null,
): Promise<number | null> {
  const facts = factsIn(db).selectFrom('role_facts').selectAll().where('role_id', '=', roleId)
  const fact = await (version === null
    ? facts.orderBy('id', 'desc')
    : facts.where('version', '=', version).orderBy('id')
  ).executeTakeFirst()
  const eventId = (version === null ? fact?.closed_by : fact?.opened_by) ?? 0
  const event = await db
    .selectFrom('audit_events')
    .select('role_change_id')
    .where('id', '=', eventId)
    .executeTakeFirst()
  return event?.role_change_id ?? null
}

/** The changes that stand reversed: each was undone, and that was not undone in its turn. */
export async function reversedAmong(store: Store, ids: readonly number[]): Promise<Set<number | null>> {
  if (ids.length === 0) return new Set()
  const undoings = await store.db
    .selectFrom('role_changes')
    .select(['undoes_id', (eb) => eb.fn.max('id').as('id')])
    .where(store.dialect.isIn('undoes_id', ids))
    .groupBy('undoes_id')
    .execute()
  const reversed = await reversedAmong(
    store,
    undoings.map(({ id }) => id),
  )
  return new Set(undoings.filter(({ id }) => !reversed.has(id)).map(({ undoes_id }) => undoes_id))
}
