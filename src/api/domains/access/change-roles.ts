import type { RoleChangeInput, RoleGrantInput } from '../../generated.ts'
import { type Change, validReason } from '../../ledger/changes/change.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import { insertRoleChange, saveChange } from '../../ledger/changes/save.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { Grant } from '../../ledger/grants.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, quoted } from '../../values/refusal.ts'
import { assertKnownRoles, chosenPeople } from '../users/index.ts'

export interface RoleChange {
  id: number
  effects: Effect[]
}

export async function changeRoles(tx: Transaction, input: RoleChangeInput): Promise<RoleChange> {
  return saveRoleChange(tx, await requestedChange(tx, input))
}

/** A client gets an id even for a change that names nothing. */
export async function saveRoleChange(tx: Transaction, change: Change): Promise<RoleChange> {
  const { id, effects } = await saveChange(tx, change)
  return { id: id ?? (await insertRoleChange(tx, null)), effects }
}

export async function requestedChange(tx: Transaction, input: RoleChangeInput): Promise<Change> {
  const reason = validReason(input.reason)
  const grant = requestedGrants(tx, input.grant ?? [])
  const revoke = input.revoke ?? []
  await assertKnownRoles(tx, tx.roles, revoke, 'revoke')
  const both = grant.find(({ roleId }) => revoke.includes(roleId))
  if (both)
    throw badInput('revoke', `${tx.roles.get(both.roleId)?.title} cannot be both granted and revoked.`)

  const grantFor = ({ grants }: Person): Grant[] =>
    input.keepEndDates ? grant.filter(({ roleId }) => !grants.some((held) => held.roleId === roleId)) : grant
  const people = await chosenPeople(tx, input)
  return { people: people.map((person) => ({ person, grant: grantFor(person), revoke })), reason }
}

/** The grants that a client asked for: each of a known role, once, and ending in the future. */
export function requestedGrants({ roles, at }: Transaction, inputs: readonly RoleGrantInput[]): Grant[] {
  const grants = new Map<string, Grant>()
  for (const { roleId, expiresAt = null } of inputs) {
    const title = roles.get(roleId)?.title
    if (!title) throw badInput('grant', `There is no role ${quoted(roleId)}.`)
    if (expiresAt !== null && expiresAt <= at) {
      throw badInput('expiresAt', `The end date for ${title} has already passed. Choose a later one.`)
    }
    if (grants.has(roleId) && grants.get(roleId)?.expiresAt !== expiresAt) {
      throw badInput('grant', `${title} is granted twice, with different end dates.`)
    }
    grants.set(roleId, { roleId, expiresAt })
  }
  return [...grants.values()]
}
