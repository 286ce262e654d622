import { ADMIN } from '../../../policy/index.ts'
import { insertRows, ROWS_PER_STATEMENT } from '../../db/store.ts'
import type { Core } from '../../ledger/core.ts'
import { loadPeople } from '../../ledger/people.ts'
import { regrant, saveRegrants } from '../../ledger/regrant.ts'
import { type Transaction, transact } from '../../ledger/transaction.ts'
import { batches } from '../../values/lists.ts'
import { refusal } from '../../values/refusal.ts'
import { DAY } from '../../values/time.ts'
import { changeRoles } from '../access/index.ts'
import { hasUsers } from '../users/index.ts'
import { madeUpOrders } from './made-up-orders.ts'
import { ADMINISTRATOR, isStaff, madeUpUsers } from './made-up-users.ts'
import { type Random, seededRandom } from './random.ts'
import { REASONS } from './vocabulary.ts'

export interface CompanyPlan {
  /** At least one: the administrator. */
  users: number
  orders: number
  /** The instant at which the company's history ends. The same plan gives the same company. */
  until: number
  /** Marks the database as one that `serve --demo` may sign anybody in to. */
  demo?: boolean
}

export const DEMO_SIZE = { users: 340, orders: 4200 }

const HISTORY = 3 * 365 * DAY
const MOST_ROLE_CHANGES = 200

/** Fills an empty database with a made-up company, and gives its administrator's e-mail address. */
export function fillCompany(core: Core, plan: CompanyPlan): Promise<string> {
  return transact(core, 'command line', async (tx) => {
    const { db, dialect } = tx
    if (await hasUsers(tx)) {
      throw refusal(
        'CONFLICT',
        'This database already has users. A made-up company goes into an empty one only.',
      )
    }
    const random = seededRandom(20_240_229)
    const start = plan.until - HISTORY

    await db
      .updateTable('company')
      .set({ name: 'Fernhill Supply', demo: plan.demo ? 1 : 0 })
      .execute()
    await insertRows(tx, 'users', madeUpUsers(random, plan.users, start, plan.until))
    for (const batch of batches(madeUpOrders(random, plan, start, plan.until), ROWS_PER_STATEMENT)) {
      await insertRows(
        tx,
        'orders',
        batch.map(({ order }) => order),
      )
      await insertRows(
        tx,
        'order_items',
        batch.flatMap(({ items }) => items),
      )
    }
    await dialect.resumeIds(db, 'users')
    await dialect.resumeIds(db, 'orders')
    await grantRoles({ ...tx, at: start }, random, plan)
    await dialect.refreshStatistics(db)
    return ADMINISTRATOR.email
  })
}

/** The administrator gives the staff their roles over the years, so that the audit log has a history. */
async function grantRoles(founding: Transaction, random: Random, plan: CompanyPlan): Promise<void> {
  await changeRoles(founding, { userIds: [String(ADMINISTRATOR.id)], grant: [{ roleId: ADMIN }] })
  const roleIds = [...founding.roles.keys()].filter((id) => id !== ADMIN)
  if (roleIds.length === 0) return

  const staff = Array.from({ length: plan.users - 1 }, (_, index) => index + 2).filter(isStaff)
  const rounds = [...batches(staff, Math.ceil(staff.length / MOST_ROLE_CHANGES))]
  for (const [index, userIds] of rounds.entries()) {
    const at = founding.at + Math.floor((HISTORY * (index + 0.5 + random.fraction() / 2)) / rounds.length)
    const tx = { ...founding, at, actor: { ...founding.actor, id: ADMINISTRATOR.id } }
    const regrants = (await loadPeople(tx, userIds)).map((user) => {
      const roles = new Set([
        random.pick(roleIds),
        ...(random.fraction() < 0.3 ? [random.pick(roleIds)] : []),
      ])
      const expiresAt = random.fraction() < 0.1 ? plan.until + (2 + random.below(40)) * DAY : null
      return regrant(
        tx,
        user,
        [...roles].map((roleId) => ({ roleId, expiresAt })),
      )
    })
    await saveRegrants(tx, regrants, { reason: random.fraction() < 0.5 ? random.pick(REASONS) : null })
  }
}
