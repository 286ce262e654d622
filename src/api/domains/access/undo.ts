import type { BuiltInPermission } from '../../../policy/index.ts'
import { assertPermitted, NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change } from '../../ledger/changes/change.ts'
import { type LoggedChange, loadLoggedChanges, reversalOf } from '../../ledger/changes/undo.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { assertRoomForRole, namesakeOf } from '../roles/index.ts'

const NEEDED_TO_UNDO: Record<LoggedChange['kind'], readonly BuiltInPermission[]> = {
  GRANTS: NEEDED_TO_CHANGE_ROLES,
  ROLE_EDIT: ['manage_roles', 'view_users'],
  ROLE_DELETION: ['manage_roles', ...NEEDED_TO_CHANGE_ROLES],
}

/** The change that would undo the one with this id, if the caller may ask for it. */
export async function requestedUndo(tx: Transaction, id: string): Promise<Change> {
  const [original] = await loadLoggedChanges(tx, [rowId(id)])
  assertPermitted(tx.caller, NEEDED_TO_UNDO[original?.kind ?? 'GRANTS'])
  if (!original) throw refusal('NOT_FOUND', `There is no role change with the id ${quoted(id)}.`)

  const change = await reversalOf(tx, original.id)
  for (const { before, after } of change.roles ?? []) {
    const namesake = after && after.title !== before?.title && namesakeOf(after.title, tx.roles, after.id)
    if (namesake) {
      throw refusal(
        'CONFLICT',
        `This cannot be undone: another role is now called ${quoted(namesake.title)}. Rename that one first.`,
      )
    }
    if (!before) assertRoomForRole(tx.roles)
  }
  return change
}
