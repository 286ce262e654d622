import type { RoleChangeInput, RoleGrantInput } from '../../generated.ts'
import { type Change, validReason } from '../../ledger/changes/change.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import { insertRoleChange, saveChange } from '../../ledger/changes/save.ts'
import { loadPeople } from '../../ledger/evaluator/people.ts'
import type { Grant } from '../../ledger/grants.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, quoted, refusal } from '../../values/refusal.ts'
import { assertKnownRoles, userCondition } from '../users/index.ts'

const MAX_USERS_PER_CHANGE = 20_000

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

  const people = await loadPeople(tx, await chosenUserIds(tx, input))
  return { people: people.map((person) => ({ person, grant, revoke })), reason }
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

async function chosenUserIds(
  tx: Transaction,
  { userIds, filter }: RoleChangeInput,
): Promise<(string | number)[]> {
  if (!filter && userIds.length === 0) throw badInput('userIds', 'Choose at least one user.')
  const matching = filter
    ? await tx.db
        .selectFrom('users')
        .select('id')
        .where(await userCondition(tx, tx.roles, filter))
        .where('erased_at', 'is', null)
        .orderBy('id')
        .limit(MAX_USERS_PER_CHANGE + 1)
        .execute()
    : []
  const ids = [...userIds, ...matching.map((user) => user.id)]
  if (ids.length > MAX_USERS_PER_CHANGE) {
    throw refusal(
      'LIMIT_EXCEEDED',
      `One change can cover at most ${MAX_USERS_PER_CHANGE.toLocaleString('en')} users.`,
    )
  }
  return ids
}
