import { insertRows } from '../db/store.ts'
import { groupBy } from '../values/lists.ts'
import type { Core } from './core.ts'
import { loadGrants } from './grants.ts'
import { type Holdings, holdingsOf, shortfall } from './holdings.ts'
import { loadRoles } from './roles.ts'
import type { Transaction } from './transaction.ts'

export interface Custodian {
  id: number
  holdings: Holdings
}

/** Notes that the actor set these users' links or e-mail addresses, and so may be able to sign in as them. */
export async function recordCustody(tx: Transaction, userIds: readonly number[]): Promise<void> {
  const { db, dialect, actor } = tx
  const custodianId = actor.id
  if (custodianId === null) return
  const others = userIds.filter((id) => id !== custodianId)
  await db
    .deleteFrom('custodians')
    .where('custodian_id', '=', custodianId)
    .where(dialect.isIn('user_id', others))
    .execute()
  await insertRows(
    tx,
    'custodians',
    others.map((id) => ({ user_id: id, custodian_id: custodianId })),
  )
}

/** Each user's custodians, with what those hold now: nothing, if they are deactivated. */
export async function loadCustodians(core: Core, userIds: readonly number[]): Promise<Custodian[][]> {
  const rows = await core.db
    .selectFrom('custodians')
    .innerJoin('users', 'users.id', 'custodians.custodian_id')
    .select(['user_id', 'users.id', 'users.status'])
    .where(core.dialect.isIn('user_id', userIds))
    .orderBy('users.id')
    .execute()
  const active = rows.filter((row) => row.status === 'ACTIVE').map((row) => row.id)
  const grants = await loadGrants(core, active, core.now())
  const roles = await loadRoles(core)
  const byUser = groupBy(rows, (row) => row.user_id)
  return userIds.map((userId) =>
    (byUser.get(userId) ?? []).map(({ id }) => ({ id, holdings: holdingsOf(grants.get(id) ?? [], roles) })),
  )
}

/** The custodians to warn of before a user is given this: through the user, they would get more than they hold. */
export function custodiansLacking(given: Holdings, custodians: readonly Custodian[] = []): Custodian[] {
  return custodians.filter(({ holdings }) => shortfall(holdings, given).length > 0)
}
