import type { Policy } from '../../../policy/index.ts'
import { ADMIN } from '../../../policy/index.ts'
import type { RevocationInput, RoleChangeInput, RoleGrantInput } from '../../generated.ts'
import type { Change, GrantEdit } from '../../ledger/changes/change.ts'
import { validReason } from '../../ledger/changes/change.ts'
import { permissionsGiven } from '../../ledger/evaluator/one-person.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { Role } from '../../ledger/evaluator/roles.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import { loadTeams } from '../../ledger/evaluator/teams.ts'
import type { Grant, PlacedRole } from '../../ledger/grants.ts'
import { keyOfGrant, rolesNotIn } from '../../ledger/grants.ts'
import type { ResourceKey } from '../../ledger/resource-key.ts'
import { placed, resourceIn, resourceKey } from '../../ledger/resource-key.ts'
import { loadResources, requestedResource, typeTitle, unregisteredAmong } from '../../ledger/resources.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { notAmong } from '../../values/lists.ts'
import { badInput, quoted, refusal } from '../../values/refusal.ts'
import { assertKnownRoles, chosenPeople } from '../users/index.ts'

/** As many as a bulk change of five roles makes. */
const MOST_LIMITED_AT_ONCE = 100_000

export async function requestedChange(tx: Transaction, input: RoleChangeInput): Promise<Change> {
  const reason = validReason(input.reason)
  const grant = await requestedGrants(tx, input.grant ?? [])
  const revoke = input.revoke ?? []
  const revokeOn = await requestedRevocations(tx, input.revokeOn ?? [])
  await assertKnownRoles(tx, tx.roles, revoke, 'revoke')
  // Revoking a role while granting it on a resource narrows it.
  const [both] = notAmong(
    grant,
    rolesNotIn(grant, [...revoke.map((roleId) => ({ roleId })), ...revokeOn]),
    keyOfGrant,
  )
  if (both)
    throw badInput('revoke', `${tx.roles.get(both.roleId)?.title} cannot be both granted and revoked.`)

  const teams = await loadTeams(tx, input.teamIds ?? [])
  if (teams.length > 0 && grant.some(({ roleId }) => roleId === ADMIN))
    throw badInput('grant', 'Admin cannot be given to a team. Give it to each person who needs it.')
  const people =
    teams.length > 0 && !input.filter && input.userIds.length === 0 ? [] : await chosenPeople(tx, input)
  if (
    (people.length + teams.length) * (grant.filter(({ on }) => on).length + revokeOn.length) >
    MOST_LIMITED_AT_ONCE
  ) {
    throw refusal(
      'LIMIT_EXCEEDED',
      `One change can cover at most ${MOST_LIMITED_AT_ONCE.toLocaleString('en')} grants on resources. Give the roles to a team instead.`,
    )
  }
  const editOf = ({ grants }: Person | Team): GrantEdit => ({
    grant: input.keepEndDates
      ? rolesNotIn(
          grant,
          grants.filter(({ roleId }) => !revoke.includes(roleId)),
        )
      : grant,
    revoke,
    revokeOn,
  })
  return {
    people: people.map((person) => ({ person, ...editOf(person) })),
    teams: teams.map((team) => ({ team, ...editOf(team) })),
    reason,
  }
}

/** The grants that a client asked for: sound, and each on a registered resource if on any. */
export async function requestedGrants(tx: Transaction, inputs: readonly RoleGrantInput[]): Promise<Grant[]> {
  const grants = validGrants(tx, inputs)
  const unknown = await unregisteredAmong(
    tx,
    grants.flatMap(({ on }) => on ?? []),
  )
  if (unknown) throw badInput('on', unknown)
  return grants
}

/** Each of a known role, once in each place, giving something there, and ending in the future. */
export function validGrants({ roles, policy, at }: Transaction, inputs: readonly RoleGrantInput[]): Grant[] {
  const grants = new Map<string, Grant>()
  for (const { roleId, expiresAt = null, ...input } of inputs) {
    const role = roles.get(roleId)
    if (!role) throw badInput('grant', `There is no role ${quoted(roleId)}.`)
    if (expiresAt !== null && expiresAt <= at) {
      throw badInput('expiresAt', `The end date for ${role.title} has already passed. Choose a later one.`)
    }
    const on = requestedResource(policy, input.on)
    if (on) assertGivesSomething(policy, role, on)
    const key = placed(roleId, on)
    if (grants.has(key) && grants.get(key)?.expiresAt !== expiresAt) {
      throw badInput('grant', `${role.title} is granted twice, with different end dates.`)
    }
    grants.set(key, { roleId, ...(on && { on }), expiresAt })
  }
  return [...grants.values()]
}

function assertGivesSomething(policy: Policy, role: Role, on: ResourceKey): void {
  const noun = typeTitle(policy, resourceIn(on).type).toLowerCase()
  if (role.id === ADMIN)
    throw badInput('on', `Admin cannot be limited to one ${noun}. It is always for the whole company.`)
  if (permissionsGiven(role, on).length > 0) return
  throw badInput(
    'on',
    `${role.title} would give nothing on one ${noun}, because none of its permissions can be limited to one.`,
  )
}

/** A grant on a type that has left the policy can still be revoked. */
async function requestedRevocations(
  tx: Transaction,
  inputs: readonly RevocationInput[],
): Promise<PlacedRole[]> {
  await assertKnownRoles(
    tx,
    tx.roles,
    inputs.map(({ roleId }) => roleId),
    'revokeOn',
  )
  const keys = inputs.flatMap(({ on }) => (on ? resourceKey(on) : []))
  const known = await loadResources(tx, keys)
  const unknown = inputs.find(({ on }) => on && !known.has(resourceKey(on)))?.on
  if (unknown)
    throw badInput('on', (await unregisteredAmong(tx, [requestedResource(tx.policy, unknown) ?? ''])) ?? '')
  return inputs.map(({ roleId, on }) => ({ roleId, ...(on && { on: resourceKey(on) }) }))
}
