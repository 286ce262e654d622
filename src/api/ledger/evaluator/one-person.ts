import { everybodysPermissions } from '../../../policy/index.ts'
import type { Row } from '../../db/tables.ts'
import { type Grant, hasPermanentAdmin } from '../grants.ts'
import type { ResourceKey } from '../resource-key.ts'
import { placed, resourceIn, unplaced } from '../resource-key.ts'
import type { Right } from './holdings.ts'
import { FOREVER, type Holdings } from './holdings.ts'
import { placeIn, type Role, type RoleBook } from './roles.ts'
import type { Membership, Team } from './teams.ts'

// The evaluator for one person. in-sql.ts says the same of many at once, and past.ts of other instants.

export type Status = Row<'users'>['status']

export interface Standing {
  status: Status
  /** A leaving date that is still to come. */
  leavesAt: number | null
  /** One that has passed, for as long as they stay deactivated. */
  leftAt: number | null
}

/** All that a person's access follows from, besides the roles. The grants and memberships are unexpired. */
export interface AccessFacts extends Pick<Standing, 'status' | 'leavesAt'> {
  grants: readonly Grant[]
  memberships: readonly Membership[]
}

/** A grant as it reaches one person. One that is a team's ends when their membership does, if that is sooner. */
export interface HeldGrant extends Grant {
  team?: Team
}

export type Definition = Pick<Role, 'permissions' | 'resourceTypes'>
type Roles = { get(id: string): Definition | undefined }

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
  const holdings = givenBy(grantsReaching(person), roles, person.leavesAt)
  for (const permission of everybodysPermissions) holdings.set(permission, person.leavesAt ?? FOREVER)
  return holdings
}

/** A person's own grants, and then those of their teams. */
export function grantsReaching({
  grants,
  memberships,
}: Pick<AccessFacts, 'grants' | 'memberships'>): HeldGrant[] {
  return [...grants, ...memberships.flatMap(grantsThrough)]
}

export function grantsThrough({ team, expiresAt }: Membership): HeldGrant[] {
  return team.grants.map((grant) => ({ ...grant, team, expiresAt: soonerOf(grant.expiresAt, expiresAt) }))
}

function soonerOf(end: number | null, other: number | null): number | null {
  return end === null || other === null ? (end ?? other) : Math.min(end, other)
}

/** What a person's grants and teams give, up to any leaving date, whatever the person's status. */
export function givenTo(person: Omit<AccessFacts, 'status'>, roles: Roles): Holdings {
  return givenBy(grantsReaching(person), roles, person.leavesAt)
}

export function givenBy(
  grants: readonly Grant[],
  roles: Roles,
  atMostUntil: number | null = null,
): Map<Right, number> {
  const given = new Map<Right, number>()
  for (const { roleId, on, expiresAt } of grants) {
    const until = soonerOf(expiresAt, atMostUntil) ?? FOREVER
    for (const permission of permissionsGiven(roles.get(roleId), on)) {
      const right = placed(permission, on)
      given.set(right, Math.max(given.get(right) ?? 0, until))
    }
  }
  return given
}

/** On a resource, a role gives only its permissions that are on that type. */
export function permissionsGiven(role: Definition | undefined, on?: ResourceKey): readonly string[] {
  if (!role || !on) return role?.permissions ?? []
  const { type } = resourceIn(on)
  return role.permissions.filter((permission) => role.resourceTypes.get(permission) === type)
}

export function isEverybodys(permission: string): boolean {
  return everybodysPermissions.some((name) => name === permission)
}

/** Those of a person's grants through which they hold a right. */
export function grantsGiving<Held extends Grant & { role: Role }>(
  right: Right,
  grants: readonly Held[],
): Held[] {
  const [permission, on] = unplaced(right)
  if (isEverybodys(permission)) return []
  return grants.filter(
    (grant) => (!grant.on || grant.on === on) && permissionsGiven(grant.role, grant.on).includes(permission),
  )
}

/** The grants of roles that exist, in the order in which roles are listed. */
export function withRoles<Held extends Grant>(
  grants: readonly Held[],
  roles: RoleBook,
): (Held & { role: Role })[] {
  return grants
    .flatMap((grant) => {
      const role = roles.get(grant.roleId)
      return role ? [{ ...grant, role }] : []
    })
    .sort((a, b) => placeIn(roles, a.role) - placeIn(roles, b.role))
}

/** Whether this is one of those of whom rule 3 keeps at least one. */
export function isLastingAdmin({ status, leavesAt, grants }: AccessFacts): boolean {
  return status === 'ACTIVE' && leavesAt === null && hasPermanentAdmin(grants)
}
