import { insertRows } from '../db/store.ts'
import { groupBy } from '../values/lists.ts'
import { recordEvents } from './events/record.ts'
import { differingRoles, type Grant, grantsNotIn, sorted } from './grants.ts'
import { FOREVER, heldUntil } from './holdings.ts'
import type { Person } from './people.ts'
import { assertAdminRemains, assertHolds, withoutReplacedRoles } from './rules.ts'
import type { Transaction } from './transaction.ts'

/** One user's grants as they are (`user.grants`) and as they will be. Every path that changes roles makes these. */
export interface Regrant {
  user: Person
  after: Grant[]
}

/** The detail of a `roles.changed` audit event: enough to replay it and to undo it. */
export interface RegrantDetail {
  before: Grant[]
  after: Grant[]
}

export function regrant(tx: Transaction, user: Person, wanted: Grant[]): Regrant {
  return { user, after: sorted(withoutReplacedRoles(wanted, tx.roles)) }
}

export function changesGrants({ user, after }: Regrant): boolean {
  return differingRoles(user.grants, after).size > 0
}

export function removedRoleIds({ user, after }: Regrant): string[] {
  return user.grants.map((grant) => grant.roleId).filter((id) => !after.some((grant) => grant.roleId === id))
}

export function assertMayGrant(tx: Transaction, { roleId, expiresAt }: Grant, userIds?: number[]): void {
  const role = tx.roles.get(roleId)
  if (role) assertHolds(tx, heldUntil(role.permissions, expiresAt ?? FOREVER), `grant ${role.title}`, userIds)
}

export function assertMayRevoke(tx: Transaction, roleId: string, userIds?: number[]): void {
  const role = tx.roles.get(roleId)
  if (role) assertHolds(tx, heldUntil(role.permissions, tx.at), `revoke ${role.title}`, userIds)
}

/** Rules 3 and 4 for all of the regrants together. Writes nothing. */
export async function checkRegrants(tx: Transaction, regrants: readonly Regrant[]): Promise<void> {
  const granted = regrants.flatMap(({ user, after }) =>
    grantsNotIn(after, user.grants).map((grant) => ({ user, grant })),
  )
  for (const same of groupBy(granted, ({ grant }) => `${grant.roleId}@${grant.expiresAt}`).values()) {
    if (same[0])
      assertMayGrant(
        tx,
        same[0].grant,
        same.map(({ user }) => user.id),
      )
  }
  const revoked = regrants.flatMap((one) => removedRoleIds(one).map((roleId) => ({ user: one.user, roleId })))
  for (const [roleId, same] of groupBy(revoked, (one) => one.roleId)) {
    assertMayRevoke(
      tx,
      roleId,
      same.map(({ user }) => user.id),
    )
  }
  await assertAdminRemains(
    tx,
    regrants.map(({ user, after }) => ({ ...user, grants: after })),
  )
}

/** Checks, stores and logs the regrants as one role change, and gives its id. Nothing else writes grants. */
export async function saveRegrants(
  tx: Transaction,
  regrants: readonly Regrant[],
  { reason = null, undoesId = null }: { reason?: string | null; undoesId?: number | null } = {},
): Promise<number> {
  await checkRegrants(tx, regrants)
  const { db, dialect } = tx
  const changed = regrants.filter(changesGrants)
  const { id } = await db
    .insertInto('role_changes')
    .values({ undoes_id: undoesId })
    .returning('id')
    .executeTakeFirstOrThrow()

  await db
    .deleteFrom('grants')
    .where(
      dialect.isIn(
        'user_id',
        changed.map(({ user }) => user.id),
      ),
    )
    .execute()
  await insertRows(
    tx,
    'grants',
    changed.flatMap(({ user, after }) =>
      after.map((grant) => ({ user_id: user.id, role_id: grant.roleId, expires_at: grant.expiresAt })),
    ),
  )
  await recordEvents(
    tx,
    changed.map(({ user, after }) => ({
      action: undoesId === null ? 'roles.changed' : 'roles.undone',
      subjectId: user.id,
      reason,
      before: user.grants.map((grant) => grant.roleId),
      after: after.map((grant) => grant.roleId),
      detail: { before: user.grants, after } satisfies RegrantDetail,
      roleChangeId: id,
    })),
  )
  return id
}
