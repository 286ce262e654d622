import { quoted, refusal } from '../errors.ts'
import { rowId } from '../values/id.ts'
import type { Change } from './change.ts'
import type { RoleChange } from './change-roles.ts'
import { differingRoles, type Grant } from './grants.ts'
import { FOREVER } from './holdings.ts'
import { type Regrant, type RegrantDetail, regrant, saveRegrants } from './regrant.ts'
import { loadSubjects, type Subject } from './subjects.ts'

export async function undoRoleChange(change: Change, id: string): Promise<RoleChange> {
  const { db } = change
  const original = await db
    .selectFrom('role_changes')
    .select('id')
    .where('id', '=', rowId(id))
    .executeTakeFirst()
  if (!original) throw refusal('NOT_FOUND', `There is no role change with the id ${quoted(id)}.`)

  const events = await db
    .selectFrom('audit_events')
    .select(['subject_id', 'detail'])
    .where('role_change_id', '=', original.id)
    .orderBy('id')
    // saveRegrants writes both on each of its events.
    .$narrowType<{ subject_id: number; detail: string }>()
    .execute()
  const details = new Map<number, RegrantDetail>(
    events.map((event) => [event.subject_id, JSON.parse(event.detail)]),
  )

  const regrants: Regrant[] = []
  const blockers: Subject[] = []
  for (const user of await loadSubjects(change, [...details.keys()])) {
    const detail = details.get(user.id)
    const reversal = detail && reverse(change, user, detail)
    if (reversal) regrants.push(reversal)
    else blockers.push(user)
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
  return { id: await saveRegrants(change, regrants, { undoesId: original.id }), regrants }
}

/** Puts back the grants that the change touched and leaves the others, or gives null if that is no longer exact. */
function reverse(change: Change, user: Subject, { before, after }: RegrantDetail): Regrant | null {
  const touched = differingRoles(before, after)
  const stillLive = (grants: Grant[]): Grant[] =>
    grants.filter((grant) => touched.has(grant.roleId) && (grant.expiresAt ?? FOREVER) > change.at)

  if (differingRoles(stillLive(user.grants), stillLive(after)).size > 0) return null
  const restored = stillLive(before)
  if (restored.some((grant) => !change.roles.has(grant.roleId))) return null

  const wanted = [...user.grants.filter((grant) => !touched.has(grant.roleId)), ...restored]
  const reversal = regrant(change, user, wanted)
  // Otherwise a permanent Admin grant would drop roles that this change never touched, or ones it restores.
  return reversal.after.length === wanted.length ? reversal : null
}
