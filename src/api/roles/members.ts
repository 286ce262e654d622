import type { Change } from '../access/change.ts'
import { inForce } from '../access/grants.ts'
import { FOREVER } from '../access/holdings.ts'
import { loadSubjects, type Subject } from '../access/subjects.ts'
import type { Core } from '../services.ts'

// A member is whoever has an unexpired grant, whatever their status: reactivating brings the role back.

export async function countMembers({ db, now }: Core): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom('grants')
    .select((eb) => ['role_id', eb.fn.countAll<number>().as('count')])
    .where(inForce(now()))
    .groupBy('role_id')
    .execute()
  return new Map(rows.map((row) => [row.role_id, row.count]))
}

export async function loadMembers(change: Change, roleId: string): Promise<Subject[]> {
  const rows = await change.db
    .selectFrom('grants')
    .select('user_id')
    .where('role_id', '=', roleId)
    .where(inForce(change.at))
    .orderBy('user_id')
    .execute()
  return loadSubjects(
    change,
    rows.map((row) => row.user_id),
  )
}

/** When the role's last member stops having it; now, if it has none. */
export async function lastGrantEnd({ db, at }: Change, roleId: string): Promise<number> {
  const rows = await db
    .selectFrom('grants')
    .select('expires_at')
    .distinct()
    .where('role_id', '=', roleId)
    .where(inForce(at))
    .execute()
  return rows.reduce((last, row) => Math.max(last, row.expires_at ?? FOREVER), at)
}
