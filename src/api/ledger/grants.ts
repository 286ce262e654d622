import { ADMIN } from '../../policy/index.ts'

export interface Grant {
  roleId: string
  expiresAt: number | null
}

export function inRoleOrder(grants: readonly Grant[]): Grant[] {
  return grants.toSorted((a, b) => (a.roleId < b.roleId ? -1 : 1))
}

/** Those of `grants` that `others` has not got with the same expiry. */
export function grantsNotIn(grants: readonly Grant[], others: readonly Grant[]): Grant[] {
  return grants.filter(
    (one) => !others.some((other) => other.roleId === one.roleId && other.expiresAt === one.expiresAt),
  )
}

/** The roles that `grants` has and `others` has not, whatever their expiries. */
export function rolesNotIn(grants: readonly Grant[], others: readonly Grant[]): string[] {
  return grants.map(({ roleId }) => roleId).filter((id) => !others.some(({ roleId }) => roleId === id))
}

export function hasPermanentAdmin(grants: readonly Grant[]): boolean {
  return grants.some((grant) => grant.roleId === ADMIN && grant.expiresAt === null)
}
