import type { RoleChangeInput, RoleGrantInput } from '../../generated.ts'
import type { Grant } from '../../ledger/grants.ts'
import { loadPeople } from '../../ledger/people.ts'
import {
  assertMayGrant,
  assertMayRevoke,
  checkRegrants,
  type Regrant,
  regrant,
  saveRegrants,
} from '../../ledger/regrant.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, quoted, refusal } from '../../values/refusal.ts'
import { optionalText } from '../../values/text.ts'
import { userCondition } from '../users/index.ts'

const MAX_USERS_PER_CHANGE = 20_000
const MAX_REASON_LENGTH = 1000

export interface RoleChange {
  id: number
  regrants: Regrant[]
}

export async function changeRoles(tx: Transaction, input: RoleChangeInput): Promise<RoleChange> {
  const { regrants, reason } = await plan(tx, input)
  return { id: await saveRegrants(tx, regrants, { reason }), regrants }
}

export async function previewRoleChange(tx: Transaction, input: RoleChangeInput): Promise<Regrant[]> {
  const { regrants } = await plan(tx, input)
  await checkRegrants(tx, regrants)
  return regrants
}

async function plan(
  tx: Transaction,
  input: RoleChangeInput,
): Promise<{ regrants: Regrant[]; reason: string | null }> {
  const reason = optionalText(input.reason, 'reason', MAX_REASON_LENGTH)
  const granted = requestedGrants(tx, input.grant ?? [])
  const revoked = input.revoke ?? []
  for (const roleId of revoked) {
    const { title } = knownRole(tx, roleId, 'revoke')
    if (granted.some((grant) => grant.roleId === roleId)) {
      throw badInput('revoke', `${title} cannot be both granted and revoked.`)
    }
  }

  const users = await loadPeople(tx, await chosenUserIds(tx, input))
  // Naming a role takes the right to change it, even where it would make no difference.
  const holding = (roleId: string): number[] =>
    users.filter((user) => user.grants.some((grant) => grant.roleId === roleId)).map((user) => user.id)
  for (const grant of granted) assertMayGrant(tx, grant)
  for (const roleId of revoked) assertMayRevoke(tx, roleId, holding(roleId))

  const named = new Set([...revoked, ...granted.map((grant) => grant.roleId)])
  const regrants = users.map((user) =>
    regrant(tx, user, [...user.grants.filter((grant) => !named.has(grant.roleId)), ...granted]),
  )
  return { regrants, reason }
}

/** The grants that a client asked for: each of a known role, once, and ending in the future. */
export function requestedGrants(tx: Transaction, inputs: readonly RoleGrantInput[]): Grant[] {
  const grants = new Map<string, Grant>()
  for (const { roleId, expiresAt = null } of inputs) {
    const { title } = knownRole(tx, roleId, 'grant')
    if (expiresAt !== null && expiresAt <= tx.at) {
      throw badInput('expiresAt', `The end date for ${title} has already passed. Choose a later one.`)
    }
    if (grants.has(roleId) && grants.get(roleId)?.expiresAt !== expiresAt) {
      throw badInput('grant', `${title} is granted twice, with different end dates.`)
    }
    grants.set(roleId, { roleId, expiresAt })
  }
  return [...grants.values()]
}

function knownRole({ roles }: Transaction, roleId: string, field: string): { title: string } {
  const role = roles.get(roleId)
  if (!role) throw badInput(field, `There is no role ${quoted(roleId)}.`)
  return role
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
        .where(userCondition({ ...tx, now: tx.at }, filter))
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
