import type { Change } from '../access/change.ts'
import { heldUntil } from '../access/holdings.ts'
import { assertHolds } from '../access/rules.ts'
import { badInput, quoted, refusal } from '../errors.ts'
import { lastGrantEnd } from './members.ts'
import type { Role, RoleBook } from './role-book.ts'

export function requireRole(roles: RoleBook, id: string): Role {
  const role = roles.get(id)
  if (!role)
    throw refusal('NOT_FOUND', `There is no role with the id ${quoted(id)}. It may have been deleted.`)
  return role
}

export function requireCustomRole({ roles }: Change, id: string): Role {
  const role = requireRole(roles, id)
  if (role.custom) return role
  throw badInput(
    'id',
    `${role.title} is defined in the policy and cannot be changed here. Make a copy instead.`,
  )
}

/** Rule 4. Adding a permission hands it to every member, for as long as their grant lasts. */
export async function assertMayEdit(
  change: Change,
  role: Role,
  permissions: readonly string[],
): Promise<void> {
  assertHolds(change, heldUntil([...role.permissions, ...permissions], change.at), `edit ${role.title}`)
  const added = permissions.filter((permission) => !role.permissions.includes(permission))
  if (added.length === 0) return
  assertHolds(
    change,
    heldUntil(added, await lastGrantEnd(change, role.id)),
    `add to ${role.title} for as long as its members have it`,
  )
}
