import { emailKey } from '../../values/email.ts'
import { notAmong } from '../../values/lists.ts'
import type { Holdings, Right } from '../evaluator/holdings.ts'
import { covers, FOREVER, limitedRights } from '../evaluator/holdings.ts'
import type { HeldGrant } from '../evaluator/one-person.ts'
import { givenBy, givenTo, grantsReaching, isEverybodys } from '../evaluator/one-person.ts'
import type { Person } from '../evaluator/people.ts'
import type { Role } from '../evaluator/roles.ts'
import type { Membership, Team } from '../evaluator/teams.ts'
import { inTeamOrder } from '../evaluator/teams.ts'
import { keyOfGrant } from '../grants.ts'
import { unplaced } from '../resource-key.ts'
import type { LogPosition, PersonEdit } from './change.ts'
import type { RoleBooks, Setting } from './edit-grants.ts'
import { changesGrants, editedGrants } from './edit-grants.ts'

/** What a change does to one person. A preview and a saved change are described by the same one. */
export interface Effect {
  edit: PersonEdit
  before: Person
  after: Person
  roles: RoleBooks
  /** Without those that everybody has. For someone who stays deactivated, what it will mean once they are back. */
  gained: readonly Right[]
  lost: readonly Right[]
  /** Those who may be able to sign in as the person, and would get more through them than they hold. */
  custodians: Person[]
  /** Whether the person is among those because the directory changed their address. */
  addressFromDirectory: boolean
  /** From when the person's sign-ins, tokens and password may be a custodian's, so that they are to end. */
  endsSignInsSince: LogPosition | null
}

type Sides = Pick<Effect, 'before' | 'after'>
type Sources = Pick<Person, 'grants' | 'memberships'>

const NOTHING: Sources = { grants: [], memberships: [] }

/** Gives the function that works out each edit's effect. */
export function effectIn(setting: Setting): (edit: PersonEdit) => Effect {
  const { roles } = setting
  // Thousands of people share a handful of combinations.
  const differences = new Map<string, Pick<Effect, 'gained' | 'lost'>>()
  const keyOf = ({ grants, memberships }: Sources): unknown[] => [
    grants.map(keyOfGrant),
    memberships.map(({ team }) => team.id),
  ]
  return (edit) => {
    const before = edit.person
    const after = edited(edit, setting)
    const isAway = ({ status }: Person): boolean => status === 'DEACTIVATED'
    const counting = (person: Person): Sources =>
      isAway(person) && isAway(before) !== isAway(after) ? NOTHING : person
    const [had, has] = [counting(before), counting(after)]
    const key = JSON.stringify([keyOf(had), keyOf(has)])
    const difference = differences.get(key) ?? differenceOf(had, has, roles)
    differences.set(key, difference)
    return {
      edit,
      before,
      after,
      roles,
      ...difference,
      custodians: [],
      addressFromDirectory: false,
      endsSignInsSince: null,
    }
  }
}

function edited(edit: PersonEdit, setting: Setting): Person {
  const { person, join = [], leave = [], status = person.status, leavesAt = person.leavesAt } = edit
  const named = [...leave, ...join.map(({ team }) => team)]
  const memberships = [
    ...person.memberships.filter(({ team }) => !named.some(({ id }) => id === team.id)),
    ...join,
  ]
    .map((membership) => ({ ...membership, team: setting.teams?.get(membership.team.id) ?? membership.team }))
    .filter(({ team }) => !team.deleted)
  const { directory, deactivatedByDirectory } = edit.ties ?? person
  const isAway = status === 'DEACTIVATED'
  return {
    ...person,
    ...edit.profile,
    directory: directory === 'deleted' && !isAway ? null : directory,
    deactivatedByDirectory: deactivatedByDirectory && isAway,
    status,
    leavesAt,
    leftAt: isAway ? person.leftAt : null,
    grants: editedGrants(person.grants, edit, setting),
    memberships: inTeamOrder(memberships),
  }
}

function differenceOf(had: Sources, has: Sources, roles: RoleBooks): Pick<Effect, 'gained' | 'lost'> {
  const before = givenBy(grantsReaching(had), roles.before)
  const after = givenBy(grantsReaching(has), roles.after)
  // A right on a resource goes without saying beside the same for the whole company.
  const onlyIn = (one: Holdings, other: Holdings): Right[] =>
    [...[...one.keys()].filter((right) => !unplaced(right)[1]), ...limitedRights(one)].filter(
      (right) => !covers(other, right) && !isEverybodys(right),
    )
  return { gained: onlyIn(after, before), lost: onlyIn(before, after) }
}

/** Whether the person is among their own custodians: they or the directory changed their address, which is unconfirmed. */
export function hasOwnAddressUnconfirmed({ before, custodians }: Effect): boolean {
  return custodians.some(({ id }) => id === before.id)
}

export function otherCustodians({ before, custodians }: Effect): Person[] {
  return custodians.filter(({ id }) => id !== before.id)
}

/** The grants that reach one of these and not the other, or not in the same way or for as long. */
export function reachingOnly(one: Person, other: Person): HeldGrant[] {
  const keyOf = (grant: HeldGrant): string => `${grant.team?.id} ${grant.expiresAt} ${keyOfGrant(grant)}`
  return notAmong(grantsReaching(one), grantsReaching(other), keyOf)
}

export interface MembershipChange {
  team: Team
  before?: Membership
  after?: Membership
}

export function membershipChanges({ before, after }: Sides): MembershipChange[] {
  const teams = new Map([...before.memberships, ...after.memberships].map(({ team }) => [team.id, team]))
  return [...teams.values()].flatMap((team) => {
    const [had, has] = [before, after].map((person) =>
      person.memberships.find((one) => one.team.id === team.id),
    )
    return had?.owner === has?.owner && had?.expiresAt === has?.expiresAt
      ? []
      : { team, before: had, after: has }
  })
}

/** Whether a grant or a membership of the person's own differs. */
export function changesOwnAccess(sides: Sides): boolean {
  return changesGrants(sides) || membershipChanges(sides).length > 0
}

export function changesProfile({ before, after }: Effect): boolean {
  return (
    before.name !== after.name ||
    before.email !== after.email ||
    before.title !== after.title ||
    before.externalId !== after.externalId
  )
}

export function changesAddress({ before, after }: Effect): boolean {
  return before.email !== after.email && emailKey(before.email) !== emailKey(after.email)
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
    changesOwnAccess(effect)
  )
}

/** All that the change hands to the person, even what they also have in another way. */
export function handedOut(effect: Effect): Holdings {
  const { before, after, roles } = effect
  const returns = before.status === 'DEACTIVATED' && after.status !== 'DEACTIVATED'
  if (returns || postponesLeaving(effect)) return givenTo(after, roles.after)
  const byEdits = givenTo(after, {
    get(roleId) {
      const [old, role] = [roles.before.get(roleId), roles.after.get(roleId)]
      return role && role !== old ? { ...role, permissions: addedPermissions(old, role) } : undefined
    },
  })
  const handed = new Map(givenBy(reachingOnly(after, before), roles.after, after.leavesAt))
  for (const [right, until] of byEdits) handed.set(right, Math.max(until, handed.get(right) ?? 0))
  return handed
}

export function addedPermissions(before: Role | null | undefined, after: Role | null | undefined): string[] {
  const had = new Set(before?.permissions)
  return after?.permissions.filter((permission) => !had.has(permission)) ?? []
}
