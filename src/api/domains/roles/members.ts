import type { Core } from '../../ledger/core.ts'
import { inForce } from '../../ledger/grants.ts'
import { FOREVER } from '../../ledger/holdings.ts'
import { loadPeople, type Person } from '../../ledger/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'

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

export async function loadMembers(tx: Transaction, roleId: string): Promise<Person[]> {
  const rows = await tx.db
    .selectFrom('grants')
    .select('user_id')
    .where('role_id', '=', roleId)
    .where(inForce(tx.at))
    .orderBy('user_id')
    .execute()
  return loadPeople(
    tx,
    rows.map((row) => row.user_id),
  )
}

/** When the role's last member stops having it; now, if it has none. */
export async function lastGrantEnd({ db, at }: Transaction, roleId: string): Promise<number> {
  const rows = await db
    .selectFrom('grants')
    .select('expires_at')
    .distinct()
    .where('role_id', '=', roleId)
    .where(inForce(at))
    .execute()
  return rows.reduce((last, row) => Math.max(last, row.expires_at ?? FOREVER), at)
}
