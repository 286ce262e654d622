import { ADMIN } from '../../policy/index.ts'
import { notAmong } from '../values/lists.ts'
import type { ResourceKey } from './resource-key.ts'
import { placed } from './resource-key.ts'

export interface Grant {
  roleId: string
  /** Left out for the whole company. */
  on?: ResourceKey
  expiresAt: number | null
}

/** A person or a team has at most one grant of a role in one place. */
export type PlacedRole = Pick<Grant, 'roleId' | 'on'>

export function keyOfGrant({ roleId, on }: PlacedRole): string {
  return placed(roleId, on)
}

export function grantOfRow(row: { role_id: string; resource: string; expires_at: number | null }): Grant {
  return { roleId: row.role_id, ...(row.resource && { on: row.resource }), expiresAt: row.expires_at }
}

export function inRoleOrder(grants: readonly Grant[]): Grant[] {
  return grants.toSorted((a, b) => (keyOfGrant(a) < keyOfGrant(b) ? -1 : 1))
}

export function companyWide<Held extends Grant>(grants: readonly Held[]): Held[] {
  return grants.filter(({ on }) => !on)
}

/** Those of `grants` that `others` has not got with the same expiry. */
export function grantsNotIn(grants: readonly Grant[], others: readonly Grant[]): Grant[] {
  return notAmong(grants, others, (grant) => `${grant.expiresAt} ${keyOfGrant(grant)}`)
}

/** Those of `grants` that `others` has not got, whatever their expiries. */
export function rolesNotIn<Held extends PlacedRole>(
  grants: readonly Held[],
  others: readonly PlacedRole[],
): Held[] {
  return notAmong<PlacedRole, Held>(grants, others, keyOfGrant)
}

export function hasPermanentAdmin(grants: readonly Grant[]): boolean {
  return grants.some((grant) => grant.roleId === ADMIN && grant.expiresAt === null)
}
