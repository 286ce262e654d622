import type { PermissionCount } from '../../generated.ts'
import { custodiansLacking, loadCustodians } from '../../ledger/custodians.ts'
import { FOREVER, heldUntil, holdingsOf } from '../../ledger/holdings.ts'
import type { Person } from '../../ledger/people.ts'
import { inPolicyOrder } from '../../ledger/roles.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { groupBy } from '../../values/lists.ts'
import { assertMayEdit, requireCustomRole } from './edit-rules.ts'
import { loadMembers } from './members.ts'

export interface RoleUpdateEffect {
  gained: PermissionCount[]
  lost: PermissionCount[]
  /** Read only if it is asked for. */
  custodianIds(): Promise<number[]>
}

export async function previewRoleUpdate(
  tx: Transaction,
  id: string,
  wanted: readonly string[],
): Promise<RoleUpdateEffect> {
  const role = requireCustomRole(tx, id)
  const permissions = inPolicyOrder(tx.policy, wanted)
  await assertMayEdit(tx, role, permissions)

  const members = await loadMembers(tx, id)
  const added = permissions.filter((permission) => !role.permissions.includes(permission))
  const removed = role.permissions.filter((permission) => !permissions.includes(permission))
  const count = dependants(tx, members, id)
  return {
    gained: added.map(count),
    lost: removed.map(count),
    custodianIds: () => lackingCustodianIds(tx, members, id, added),
  }
}

/** Counts the members for whom having a permission depends on this role alone. */
function dependants(
  { roles }: Transaction,
  members: Person[],
  roleId: string,
): (name: string) => PermissionCount {
  const otherGrants = members
    .filter((member) => member.status !== 'DEACTIVATED')
    .map((member) => member.grants.filter((grant) => grant.roleId !== roleId))
  // Thousands of members share a handful of combinations.
  const combinations = [
    ...groupBy(otherGrants, (grants) => grants.map((grant) => grant.roleId).join()).values(),
  ].map((alike) => ({ size: alike.length, holdings: holdingsOf(alike[0] ?? [], roles) }))
  return (permission) => ({
    permission,
    userCount: combinations.reduce(
      (sum, { size, holdings }) => sum + (holdings.has(permission) ? 0 : size),
      0,
    ),
  })
}

async function lackingCustodianIds(
  tx: Transaction,
  members: Person[],
  roleId: string,
  added: string[],
): Promise<number[]> {
  if (added.length === 0) return []
  const custodians = await loadCustodians(
    tx,
    members.map((member) => member.id),
  )
  const lacking = members.flatMap(({ grants }, index) => {
    const given = heldUntil(added, grants.find((grant) => grant.roleId === roleId)?.expiresAt ?? FOREVER)
    return custodiansLacking(given, custodians[index])
  })
  return [...new Set(lacking.map((custodian) => custodian.id))]
}
