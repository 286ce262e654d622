import { everybodysPermissions } from '../../../policy/index.ts'
import type { Row } from '../../db/tables.ts'
import { type Grant, hasPermanentAdmin } from '../grants.ts'
import { FOREVER, type Holdings } from './holdings.ts'
import type { Role, RoleBook } from './roles.ts'

// The evaluator for one person. sql-face.ts says the same of many at once, and past.ts of other instants.

export type Status = Row<'users'>['status']

export interface Standing {
  status: Status
  /** A leaving date that is still to come. */
  leavesAt: number | null
  /** One that has passed, for as long as they stay deactivated. */
  leftAt: number | null
}

/** All that a person's access follows from, besides the roles. The grants are unexpired. */
export type AccessFacts = Pick<Standing, 'status' | 'leavesAt'> & { grants: readonly Grant[] }

type Roles = { get(id: string): { permissions: readonly string[] } | undefined }

/** A leaving date needs no write to take effect, only the clock. */
export function standingAt(
  { status, leaves_at }: Pick<Row<'users'>, 'status' | 'leaves_at'>,
  now: number,
): Standing {
  return (leaves_at ?? FOREVER) <= now
    ? { status: 'DEACTIVATED', leavesAt: null, leftAt: leaves_at }
    : { status, leavesAt: leaves_at, leftAt: null }
}

/** Rule 1. Someone who is invited holds what they will have on joining. */
export function holdingsOf(person: AccessFacts, roles: Roles): Holdings {
  if (person.status === 'DEACTIVATED') return new Map()
  const holdings = new Map(givenTo(person, roles))
  for (const permission of everybodysPermissions) holdings.set(permission, person.leavesAt ?? FOREVER)
  return holdings
}

/** What the grants themselves give, up to any leaving date, whatever the person's status. */
export function givenTo({ grants, leavesAt }: Omit<AccessFacts, 'status'>, roles: Roles): Holdings {
  const given = new Map<string, number>()
  for (const { roleId, expiresAt } of grants) {
    const until = Math.min(expiresAt ?? FOREVER, leavesAt ?? FOREVER)
    for (const permission of roles.get(roleId)?.permissions ?? []) {
      given.set(permission, Math.max(given.get(permission) ?? 0, until))
    }
  }
  return given
}

export function isEverybodys(permission: string): boolean {
  return everybodysPermissions.some((name) => name === permission)
}

/** Those of a person's roles through which they hold a permission. */
export function rolesGiving(permission: string, theirRoles: readonly Role[]): Role[] {
  return isEverybodys(permission) ? [] : theirRoles.filter((role) => role.permissions.includes(permission))
}

/** The grants of roles that exist, in the order in which roles are listed. */
export function withRoles(grants: readonly Grant[], roles: RoleBook): (Grant & { role: Role })[] {
  const byRole = new Map(grants.map((grant) => [grant.roleId, grant]))
  return [...roles.values()].flatMap((role) => {
    const grant = byRole.get(role.id)
    return grant ? { ...grant, role } : []
  })
}

/** Whether this is one of those of whom rule 3 keeps at least one. */
export function isLastingAdmin({ status, leavesAt, grants }: AccessFacts): boolean {
  return status === 'ACTIVE' && leavesAt === null && hasPermanentAdmin(grants)
}
