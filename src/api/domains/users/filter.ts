import { allOf, anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { narrows } from '../../db/listing.ts'
import { searchCondition } from '../../db/search.ts'
import type { UserSet } from '../../db/user-sets.ts'
import { isAmong } from '../../db/user-sets.ts'
import type { UserFilter } from '../../generated.ts'
import type { Core } from '../../ledger/core.ts'
import { countMembers } from '../../ledger/evaluator/counts.ts'
import {
  grantees,
  granteesEndingBy,
  hasStatus,
  holders,
  isNotDeactivated,
  leavesBy,
  members,
  ownGrantees,
} from '../../ledger/evaluator/in-sql.ts'
import type { RoleBook } from '../../ledger/evaluator/roles.ts'
import { requestedResource } from '../../ledger/resources.ts'
import { signedInToUnder } from '../../ledger/ways-in/custodians.ts'
import { rowId } from '../../values/id.ts'
import { badInput, quoted } from '../../values/refusal.ts'
import { hasWayIn } from './way-in.ts'

/** The rows of `users` that match. With `among`, a list can have the condition suit one page. */
export async function userCondition(
  core: Core,
  roles: RoleBook,
  filter: UserFilter,
  among: (set: UserSet) => Condition | Promise<Condition> = isAmong,
): Promise<Condition> {
  const {
    roleIn,
    holdsRole,
    teamIn,
    hasPermission,
    statusIn,
    grantEndsBefore,
    leavesBefore,
    custodianIn,
    wayIn,
    and,
    or,
  } = filter
  const parts = (filters: UserFilter[]): Promise<Condition[]> =>
    Promise.all(filters.map((part) => userCondition(core, roles, part, among)))
  const conditions: Condition[] = []

  if (filter.search) conditions.push(await searchCondition(core, 'users', filter.search))
  if (statusIn) conditions.push(hasStatus(core, ...statusIn))
  if (roleIn) {
    await assertKnownRoles(core, roles, roleIn, 'roleIn')
    conditions.push(await among(ownGrantees(core, roleIn)))
  }
  if (typeof holdsRole === 'string') {
    await assertKnownRoles(core, roles, [holdsRole], 'holdsRole')
    conditions.push(await among(grantees(core, [holdsRole])))
  }
  if (teamIn) conditions.push(await among(members(core, teamIn.map(rowId))))
  const on = requestedResource(core.policy, filter.on)
  if (on && !hasPermission) throw badInput('on', 'Say with hasPermission what they may do on that resource.')
  if (hasPermission)
    conditions.push(isNotDeactivated(core), await among(holders(core, roles, hasPermission, on)))
  if (typeof grantEndsBefore === 'number')
    conditions.push(await among(granteesEndingBy(core, roles, grantEndsBefore)))
  if (typeof leavesBefore === 'number') conditions.push(leavesBy(core, leavesBefore))
  if (custodianIn) conditions.push(signedInToUnder(core, custodianIn.map(rowId)), isNotDeactivated(core))
  if (wayIn) conditions.push(await hasWayIn(core, wayIn))
  if (and) conditions.push(allOf(await parts(and)))
  if (or) conditions.push(anyOf(await parts(or)))
  return allOf(conditions)
}

/** A role that the policy has dropped still counts, for as long as anybody has a grant of it. */
export async function assertKnownRoles(
  core: Core,
  roles: RoleBook,
  ids: readonly string[],
  field: string,
): Promise<void> {
  if (ids.every((id) => roles.has(id))) return
  const granted = await countMembers(core)
  const unknown = ids.find((id) => !roles.has(id) && !granted.has(id))
  if (unknown !== undefined) throw badInput(field, `There is no role ${quoted(unknown)}.`)
}

/** Whether every part of a filter is one that `among` is asked about. */
export function hasOnlySets({
  roleIn,
  holdsRole,
  teamIn,
  hasPermission,
  on,
  grantEndsBefore,
  and,
  or,
  ...others
}: UserFilter): boolean {
  return !narrows(others) && [...(and ?? []), ...(or ?? [])].every(hasOnlySets)
}
