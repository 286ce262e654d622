import { hasAddress } from '../../ledger/addresses.ts'
import type { Core } from '../../ledger/core.ts'
import { hasStatus } from '../../ledger/evaluator/in-sql.ts'
import type { AuditAction } from '../../ledger/events/actions.ts'

const WAYS_TO_BE_DEACTIVATED: AuditAction[] = ['user.deactivated', 'invitation.withdrawn']

/**
 * The user with this address, if a withdrawn invitation is all that there is to them. Anyone else who is
 * deactivated has a past, and bringing that back takes update_records.
 */
export async function findWithdrawnId(core: Core, email: string): Promise<number | null> {
  const last = await core.db
    .selectFrom('users')
    .innerJoin('audit_events', 'audit_events.subject_id', 'users.id')
    .select(['users.id', 'action'])
    .where(hasAddress(email))
    .where(hasStatus(core, 'DEACTIVATED'))
    .where('last_sign_in_at', 'is', null)
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom('orders').select('orders.id').whereRef('customer_id', '=', 'users.id'))),
    )
    .where('action', 'in', WAYS_TO_BE_DEACTIVATED)
    .orderBy('audit_events.id', 'desc')
    .limit(1)
    .executeTakeFirst()
  return last?.action === 'invitation.withdrawn' ? last.id : null
}
