import { ADMIN } from '../../policy/index.ts'
import type {
  GrantFragment,
  PlaceFragment,
  RevocationInput,
  RoleChangeInput,
  RoleGrantInput,
} from '../generated.ts'
import { keyOfResource } from '../ui/resources.ts'

/** A grant in a picker, which also knows what its resource is called. */
export interface PickedGrant {
  roleId: string
  expiresAt: string | null
  on?: PlaceFragment | null
}

export function isLastingAdmin({ roleId, expiresAt }: PickedGrant): boolean {
  return roleId === ADMIN && !expiresAt
}

export function pickedFrom({ role, expiresAt, on }: GrantFragment): PickedGrant {
  return { roleId: role.id, expiresAt, on }
}

function placedRole({ roleId, on }: PickedGrant): RevocationInput {
  return { roleId, ...(on && { on: { type: on.type, id: on.id } }) }
}

export function grantInput(grant: PickedGrant): RoleGrantInput {
  return { ...placedRole(grant), expiresAt: grant.expiresAt }
}

/** Only what was changed in the editor, so that saving cannot undo what a colleague did meanwhile. Undefined if nothing was. */
export function grantDelta(
  before: readonly PickedGrant[],
  after: readonly PickedGrant[],
): Pick<RoleChangeInput, 'grant' | 'revokeOn'> | undefined {
  const keyOf = ({ roleId, on }: PickedGrant): string => `${roleId} ${keyOfResource(on)}`
  const ends = new Map(before.map((old) => [keyOf(old), old.expiresAt]))
  const kept = new Set(after.map(keyOf))
  const grant = after.filter((one) => ends.get(keyOf(one)) !== one.expiresAt).map(grantInput)
  const revokeOn = before.filter((old) => !kept.has(keyOf(old))).map(placedRole)
  return grant.length + revokeOn.length > 0 ? { grant, revokeOn } : undefined
}
