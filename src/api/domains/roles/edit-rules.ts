import { heldUntil } from '../../ledger/holdings.ts'
import type { Role, RoleBook } from '../../ledger/roles.ts'
import { assertHolds } from '../../ledger/rules.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, quoted, refusal } from '../../values/refusal.ts'
import { lastGrantEnd } from './members.ts'

export function requireRole(roles: RoleBook, id: string): Role {
  const role = roles.get(id)
  if (!role)
    throw refusal('NOT_FOUND', `There is no role with the id ${quoted(id)}. It may have been deleted.`)
  return role
}

export function requireCustomRole({ roles }: Transaction, id: string): Role {
  const role = requireRole(roles, id)
  if (role.custom) return role
  throw badInput(
    'id',
    `${role.title} is defined in the policy and cannot be changed here. Make a copy instead.`,
  )
}

/** Rule 4. Adding a permission hands it to every member, for as long as their grant lasts. */
export async function assertMayEdit(
  tx: Transaction,
  role: Role,
  permissions: readonly string[],
): Promise<void> {
  assertHolds(tx, heldUntil([...role.permissions, ...permissions], tx.at), `edit ${role.title}`)
  const added = permissions.filter((permission) => !role.permissions.includes(permission))
  if (added.length === 0) return
  assertHolds(
    tx,
    heldUntil(added, await lastGrantEnd(tx, role.id)),
    `add to ${role.title} for as long as its members have it`,
  )
}
