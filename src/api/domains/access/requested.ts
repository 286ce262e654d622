import type { ChangeInput } from '../../generated.ts'
import { assertPermitted, NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change } from '../../ledger/changes/change.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput } from '../../values/refusal.ts'
import { requestedRemoval } from '../resources/index.ts'
import { requestedDeletion, requestedMembers } from '../teams/index.ts'
import { requestedChange } from './change-roles.ts'
import { requestedUndo } from './undo.ts'

/** The change that a client asks for in any of its forms, if they may ask for it and see whom it reaches. */
export function requested(tx: Transaction, input: ChangeInput): Promise<Change> {
  const { roles, members, undo, deleteTeam, removeResource } = input
  if (Object.values(input).filter((part) => part !== null && part !== undefined).length !== 1)
    throw badInput('change', 'Give exactly one kind of change.')
  if (members) return requestedMembers(tx, members)
  if (typeof undo === 'string') return requestedUndo(tx, undo)
  assertPermitted(tx.caller, roles ? NEEDED_TO_CHANGE_ROLES : ['manage_roles', 'view_users'])
  if (roles) return requestedChange(tx, roles)
  return removeResource ? requestedRemoval(tx, removeResource) : requestedDeletion(tx, deleteTeam ?? '')
}
