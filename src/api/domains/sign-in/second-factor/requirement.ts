import { sql } from 'kysely'
import { allOf } from '../../../db/conditions.ts'
import { countRows } from '../../../db/listing.ts'
import type { Store } from '../../../db/store.ts'
import { isAmong } from '../../../db/user-sets.ts'
import type { Core } from '../../../ledger/core.ts'
import { grantees, hasStatus } from '../../../ledger/evaluator/in-sql.ts'
import type { RoleBook } from '../../../ledger/evaluator/roles.ts'
import { assertAdministratorInPerson } from '../../../ledger/evaluator/viewer.ts'
import { recordEvent } from '../../../ledger/events/record.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { refusal } from '../../../values/refusal.ts'
import { loadSecondFactor } from './second-factor.ts'

// `loadViewer` enforces it.

export async function requiresTwoStep({ db }: Store): Promise<boolean> {
  const company = await db.selectFrom('company').select('requires_two_step').executeTakeFirstOrThrow()
  return company.requires_two_step === 1
}

export async function requireTwoStep(tx: Transaction, required: boolean): Promise<void> {
  await assertAdministratorInPerson(tx, tx.caller, 'decide whether two-step sign-in is required')
  if (required === (await requiresTwoStep(tx))) return
  // Otherwise they could not take it back without a phone at hand.
  if (required && !(await loadSecondFactor(tx, tx.caller.id ?? 0)))
    throw refusal('CONFLICT', 'First turn on two-step sign-in for yourself, under Your account.')
  await tx.db
    .updateTable('company')
    .set({ requires_two_step: required ? 1 : 0 })
    .execute()
  await recordEvent(tx, { action: required ? 'two_step.required' : 'two_step.optional' })
}

export function countWithoutTwoStep(core: Core, roles: RoleBook): Promise<number> {
  const filter = allOf([
    hasStatus(core, 'ACTIVE'),
    isAmong(grantees(core, [...roles.keys()])),
    sql`not exists (select 1 from second_factors where user_id = users.id and last_step is not null)`,
  ])
  return countRows(core, { table: 'users', filter })
}
