import { ADMIN } from '../../../policy/index.ts'
import { emailKey } from '../../values/text.ts'
import { FOREVER, type Holdings } from '../evaluator/holdings.ts'
import type { Person } from '../evaluator/people.ts'
import { givenTo, isEverybodys } from '../evaluator/person-face.ts'
import type { Role, RoleBook } from '../evaluator/roles.ts'
import { type Grant, grantsNotIn, hasPermanentAdmin, inRoleOrder } from '../grants.ts'
import type { LogPosition, PersonEdit } from './change.ts'

/** What a change does to one person. A preview and a saved change are described by the same one. */
export interface Effect {
  edit: PersonEdit
  before: Person
  after: Person
  roles: RoleBooks
  /** Without those that everybody has. For someone who stays deactivated, what it will mean once they are back. */
  gained: readonly string[]
  lost: readonly string[]
  /** Those who may be able to sign in as the person, and would get more through them than they hold. */
  custodians: Person[]
  /** From when the person's sign-ins, tokens and password may be a custodian's, so that they are to end. */
  endsSignInsSince: LogPosition | null
}

export type RoleBooks = Record<'before' | 'after', RoleBook>

/** Rule 2. Grants of roles that the policy no longer has stay, so that the policy can be rolled back. */
export function withoutReplacedRoles(grants: readonly Grant[], roles: RoleBook): readonly Grant[] {
  if (!hasPermanentAdmin(grants)) return grants
  return grants.filter(({ roleId }) => roleId === ADMIN || !roles.has(roleId))
}

export function effectsOf(edits: readonly PersonEdit[], roles: RoleBooks): Effect[] {
  // Thousands of people share a handful of combinations.
  const differences = new Map<string, Pick<Effect, 'gained' | 'lost'>>()
  return edits.map((edit) => {
    const before = edit.person
    const after = edited(edit, roles)
    const isAway = ({ status }: Person): boolean => status === 'DEACTIVATED'
    const counting = (person: Person): Grant[] =>
      isAway(person) && isAway(before) !== isAway(after) ? [] : person.grants
    const [had, has] = [counting(before), counting(after)]
    const key = `${had.map(({ roleId }) => roleId)} ${has.map(({ roleId }) => roleId)}`
    const difference = differences.get(key) ?? differenceOf(had, has, roles)
    differences.set(key, difference)
    return { edit, before, after, roles, ...difference, custodians: [], endsSignInsSince: null }
  })
}

function edited(edit: PersonEdit, roles: RoleBooks): Person {
  const { person, grant = [], revoke = [], status = person.status, leavesAt = person.leavesAt } = edit
  const ends = (roleId: string): boolean =>
    revoke.includes(roleId) ||
    grant.some((one) => one.roleId === roleId) ||
    (roles.before.has(roleId) && !roles.after.has(roleId))
  const kept = person.grants.filter(({ roleId }) => !ends(roleId))
  const grants = grant.length > 0 ? withoutReplacedRoles([...kept, ...grant], roles.after) : kept
  const leftAt = status === 'DEACTIVATED' ? person.leftAt : null
  return { ...person, ...edit.profile, status, leavesAt, leftAt, grants: inRoleOrder(grants) }
}

function differenceOf(had: Grant[], has: Grant[], roles: RoleBooks): Pick<Effect, 'gained' | 'lost'> {
  const before = givenTo({ grants: had, leavesAt: null }, roles.before)
  const after = givenTo({ grants: has, leavesAt: null }, roles.after)
  const onlyIn = (one: Holdings, other: Holdings): string[] =>
    [...one.keys()].filter((permission) => !other.has(permission) && !isEverybodys(permission))
  return { gained: onlyIn(after, before), lost: onlyIn(before, after) }
}

/** Whether the person is among their own custodians: they changed their address, and have not confirmed it. */
export function hasOwnAddressUnconfirmed({ before, custodians }: Effect): boolean {
  return custodians.some(({ id }) => id === before.id)
}

export function otherCustodians({ before, custodians }: Effect): Person[] {
  return custodians.filter(({ id }) => id !== before.id)
}

/** The grants that the change opens. */
export function openedGrants({ before, after }: Effect): Grant[] {
  return grantsNotIn(after.grants, before.grants)
}

export function closedGrants({ before, after }: Effect): Grant[] {
  return grantsNotIn(before.grants, after.grants)
}

export function changesGrants(effect: Effect): boolean {
  return openedGrants(effect).length + closedGrants(effect).length > 0
}

function changesProfile({ before, after }: Effect): boolean {
  return before.name !== after.name || before.email !== after.email || before.title !== after.title
}

export function changesAddress({ before, after }: Effect): boolean {
  return emailKey(before.email) !== emailKey(after.email)
}

export function postponesLeaving({ before, after }: Effect): boolean {
  return (after.leavesAt ?? FOREVER) > (before.leavesAt ?? FOREVER)
}

export function changesPerson(effect: Effect): boolean {
  const { before, after } = effect
  return (
    before.id === 0 ||
    before.status !== after.status ||
    before.leavesAt !== after.leavesAt ||
    changesProfile(effect) ||
    changesGrants(effect)
  )
}

/** All that the change hands to the person, even what they also have in another way. */
export function handedOut(effect: Effect): Holdings {
  const { before, after, roles } = effect
  const returns = before.status === 'DEACTIVATED' && after.status !== 'DEACTIVATED'
  if (returns || postponesLeaving(effect)) return givenTo(after, roles.after)
  const opened = new Set(openedGrants(effect).map(({ roleId }) => roleId))
  return givenTo(after, {
    get(roleId) {
      const [old, role] = [roles.before.get(roleId), roles.after.get(roleId)]
      if (opened.has(roleId)) return role
      return role === old ? undefined : { permissions: addedPermissions(old, role) }
    },
  })
}

export function addedPermissions(before: Role | null | undefined, after: Role | null | undefined): string[] {
  const had = new Set(before?.permissions)
  return after?.permissions.filter((permission) => !had.has(permission)) ?? []
}
