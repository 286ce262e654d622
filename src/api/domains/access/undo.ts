import { differingRoles, type Grant } from '../../ledger/grants.ts'
import { FOREVER } from '../../ledger/holdings.ts'
import { loadPeople, type Person } from '../../ledger/people.ts'
import { type Regrant, type RegrantDetail, regrant, saveRegrants } from '../../ledger/regrant.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import type { RoleChange } from './change-roles.ts'

export async function undoRoleChange(tx: Transaction, id: string): Promise<RoleChange> {
  const { db } = tx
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
  const blockers: Person[] = []
  for (const user of await loadPeople(tx, [...details.keys()])) {
    const detail = details.get(user.id)
    const reversal = detail && reverse(tx, user, detail)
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
  return { id: await saveRegrants(tx, regrants, { undoesId: original.id }), regrants }
}

/** Puts back the grants that the change touched and leaves the others, or gives null if that is no longer exact. */
function reverse(tx: Transaction, user: Person, { before, after }: RegrantDetail): Regrant | null {
  const touched = differingRoles(before, after)
  const stillLive = (grants: Grant[]): Grant[] =>
    grants.filter((grant) => touched.has(grant.roleId) && (grant.expiresAt ?? FOREVER) > tx.at)

  if (differingRoles(stillLive(user.grants), stillLive(after)).size > 0) return null
  const restored = stillLive(before)
  if (restored.some((grant) => !tx.roles.has(grant.roleId))) return null

  const wanted = [...user.grants.filter((grant) => !touched.has(grant.roleId)), ...restored]
  const reversal = regrant(tx, user, wanted)
  // Otherwise a permanent Admin grant would drop roles that this change never touched, or ones it restores.
  return reversal.after.length === wanted.length ? reversal : null
}
