import { ADMIN } from '../../../policy/index.ts'
import type { Store } from '../../db/store.ts'
import { refusal } from '../../values/refusal.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import { loadPeople, type Person, peopleWhere } from '../evaluator/people.ts'
import { customRole } from '../evaluator/roles.ts'
import { hasGrantOf } from '../evaluator/sql-face.ts'
import { factsIn } from '../facts.ts'
import { type Grant, hasPermanentAdmin, rolesNotIn } from '../grants.ts'
import { type GrantFact, loadGrantFacts, wasCutShort } from '../history/grant-facts.ts'
import type { Transaction } from '../transaction.ts'
import type { Change, PersonEdit, RoleEdit } from './change.ts'

export interface LoggedChange {
  id: number
  kind: 'GRANTS' | 'ROLE_EDIT' | 'ROLE_DELETION'
  userCount: number
  undone: boolean
}

/** What someone should know about each change before undoing it. Null for an id that is nobody's. */
export async function loadLoggedChanges(
  { db, dialect }: Store,
  ids: readonly number[],
): Promise<(LoggedChange | null)[]> {
  const [known, actions, undoings] = await Promise.all([
    db.selectFrom('role_changes').select('id').where(dialect.isIn('id', ids)).execute(),
    db
      .selectFrom('audit_events')
      .select(['role_change_id', 'action', (eb) => eb.fn.count<number>('subject_id').as('count')])
      .where(dialect.isIn('role_change_id', ids))
      .groupBy(['role_change_id', 'action'])
      .execute(),
    db.selectFrom('role_changes').select('undoes_id').where(dialect.isIn('undoes_id', ids)).execute(),
  ])
  return ids.map((id) => {
    if (!known.some((change) => change.id === id)) return null
    const own = actions.filter((row) => row.role_change_id === id)
    const ofRole = own.find(({ action }) => action.startsWith('role.'))?.action
    return {
      id,
      kind: ofRole ? (ofRole === 'role.updated' ? 'ROLE_EDIT' : 'ROLE_DELETION') : 'GRANTS',
      userCount: own.reduce((sum, { count }) => sum + count, 0),
      undone: undoings.some((undoing) => undoing.undoes_id === id),
    }
  })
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

/** The change that puts back exactly what this one altered. CONFLICT if anyone has since touched those facts. */
export async function reversalOf(tx: Transaction, id: number): Promise<Change> {
  const events = await tx.db
    .selectFrom('audit_events')
    .select(['id', 'at', 'subject_id'])
    .where('role_change_id', '=', id)
    .orderBy('id')
    .execute()
  const roles = await Promise.all(
    events.filter((event) => event.subject_id === null).map((event) => roleReversal(tx, event.id)),
  )
  const restored = new Set(roles.flatMap(({ after }) => after?.id ?? []))
  const eventIds = new Map(
    events.flatMap((event) => (event.subject_id === null ? [] : [[event.subject_id, event.id]])),
  )
  const userIds = [...eventIds.keys()]
  const facts = await loadGrantFacts(tx, userIds)

  const people: PersonEdit[] = []
  const blockers: Person[] = []
  // Nothing can be given back to someone who has been erased, and they must not block the others.
  for (const person of (await loadPeople(tx, userIds)).filter(({ erased }) => !erased)) {
    const edit = grantReversal(tx, person, facts.get(person.id) ?? [], eventIds.get(person.id) ?? 0)
    if (edit?.grant?.some(({ roleId }) => !tx.roles.has(roleId) && !restored.has(roleId))) {
      throw refusal(
        'CONFLICT',
        `This cannot be undone: it would give ${person.name} a role that no longer exists.`,
        {
          userIds: [String(person.id)],
        },
      )
    }
    if (edit && keepsOtherRoles(tx, edit, restored)) people.push(edit)
    else blockers.push(person)
  }
  for (const { before, after } of roles) {
    if (after) continue
    const members = await peopleWhere(tx, hasGrantOf(tx, [before.id]))
    for (const member of members) if (!eventIds.has(member.id)) blockers.push(member)
  }
  if (blockers[0]) {
    const others = blockers.length > 1 ? ` and ${blockers.length - 1} more` : ''
    throw refusal(
      'CONFLICT',
      `This cannot be undone: the roles of ${blockers[0].name}${others} have changed since.`,
      {
        userIds: blockers.map((user) => String(user.id)),
      },
    )
  }
  return { people, roles, undoes: { id, at: events[0]?.at ?? tx.at, eventId: events[0]?.id ?? 0 } }
}

/** Null if a later change has opened or closed one of the person's grants of the same roles. */
function grantReversal(
  { at }: Transaction,
  person: Person,
  facts: GrantFact[],
  eventId: number,
): PersonEdit | null {
  const opened = facts.filter((fact) => fact.opened_by === eventId)
  const closed = facts.filter((fact) => fact.closed_by === eventId)
  const own = [...closed, ...opened]
  const lastOwn = new Map(own.map((fact) => [fact.role_id, fact.id]))
  if (opened.some(wasCutShort) || facts.some((fact) => fact.id > (lastOwn.get(fact.role_id) ?? FOREVER)))
    return null

  // A grant that would have run out by now stays ended.
  const grant = closed
    .filter((fact) => (fact.expires_at ?? FOREVER) > at)
    .map((fact) => ({ roleId: fact.role_id, expiresAt: fact.expires_at }))
  return { person, grant, revoke: rolesNotIn(person.grants, grant).filter((roleId) => lastOwn.has(roleId)) }
}

/** Otherwise a permanent Admin grant would drop roles that the change never touched, or ones that it restores. */
function keepsOtherRoles(
  { roles }: Transaction,
  { person, grant = [], revoke = [] }: PersonEdit,
  restored: Set<string>,
): boolean {
  const untouched = rolesNotIn(person.grants, grant).filter((roleId) => !revoke.includes(roleId))
  const wanted = [...person.grants.filter(({ roleId }) => untouched.includes(roleId)), ...grant]
  const isReplaced = ({ roleId }: Grant): boolean =>
    roleId !== ADMIN && (roles.has(roleId) || restored.has(roleId))
  return grant.length === 0 || !hasPermanentAdmin(wanted) || !wanted.some(isReplaced)
}

async function roleReversal({ db, policy, roles }: Transaction, eventId: number): Promise<RoleEdit> {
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
    throw refusal('CONFLICT', `This cannot be undone: the role ${last.title} has been changed since.`)
  }
  const before = roles.get(last.role_id) ?? null
  const closed = own.find((fact) => fact.closed_by === eventId)
  if (!closed) return { before: customRole(policy, last), after: null }
  return { before, after: { ...customRole(policy, closed), version: last.version + 1 } }
}
