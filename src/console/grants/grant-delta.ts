import { ADMIN } from '../../policy/index.ts'
import type { RoleGrantInput } from '../generated.ts'

export interface GrantDelta {
  grant: RoleGrantInput[]
  revoke: RoleGrantInput['roleId'][]
}

export function isLastingAdmin({ roleId, expiresAt }: RoleGrantInput): boolean {
  return roleId === ADMIN && !expiresAt
}

/** Only what was changed in the editor, so that saving cannot undo what a colleague did meanwhile. */
export function grantDelta(before: readonly RoleGrantInput[], after: readonly RoleGrantInput[]): GrantDelta {
  return {
    grant: after.filter(
      (grant) => !before.some((old) => old.roleId === grant.roleId && old.expiresAt === grant.expiresAt),
    ),
    revoke: before.map((old) => old.roleId).filter((id) => !after.some((grant) => grant.roleId === id)),
  }
}
