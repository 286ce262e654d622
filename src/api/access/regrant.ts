import { recordEvents } from '../audit/record.ts'
import { insertRows } from '../db/store.ts'
import { groupBy } from '../values/lists.ts'
import type { Change } from './change.ts'
import { differingRoles, type Grant, grantsNotIn, sorted } from './grants.ts'
import { FOREVER, heldUntil } from './holdings.ts'
import { assertAdminRemains, assertHolds, withoutReplacedRoles } from './rules.ts'
import type { Subject } from './subjects.ts'

/** One user's grants as they are (`user.grants`) and as they will be. Every path that changes roles makes these. */
export interface Regrant {
  user: Subject
  after: Grant[]
}

/** The detail of a `roles.changed` audit event: enough to replay it and to undo it. */
export interface RegrantDetail {
  before: Grant[]
  after: Grant[]
}

export function regrant(change: Change, user: Subject, wanted: Grant[]): Regrant {
  return { user, after: sorted(withoutReplacedRoles(wanted, change.roles)) }
}

export function changesGrants({ user, after }: Regrant): boolean {
  return differingRoles(user.grants, after).size > 0
}

export function removedRoleIds({ user, after }: Regrant): string[] {
  return user.grants.map((grant) => grant.roleId).filter((id) => !after.some((grant) => grant.roleId === id))
}

export function assertMayGrant(change: Change, { roleId, expiresAt }: Grant, userIds?: number[]): void {
  const role = change.roles.get(roleId)
  if (role)
    assertHolds(change, heldUntil(role.permissions, expiresAt ?? FOREVER), `grant ${role.title}`, userIds)
}

export function assertMayRevoke(change: Change, roleId: string, userIds?: number[]): void {
  const role = change.roles.get(roleId)
  if (role) assertHolds(change, heldUntil(role.permissions, change.at), `revoke ${role.title}`, userIds)
}

/** Rules 3 and 4 for all of the regrants together. Writes nothing. */
export async function checkRegrants(change: Change, regrants: readonly Regrant[]): Promise<void> {
  const granted = regrants.flatMap(({ user, after }) =>
    grantsNotIn(after, user.grants).map((grant) => ({ user, grant })),
  )
  for (const same of groupBy(granted, ({ grant }) => `${grant.roleId}@${grant.expiresAt}`).values()) {
    if (same[0])
      assertMayGrant(
        change,
        same[0].grant,
        same.map(({ user }) => user.id),
      )
  }
  const revoked = regrants.flatMap((one) => removedRoleIds(one).map((roleId) => ({ user: one.user, roleId })))
  for (const [roleId, same] of groupBy(revoked, (one) => one.roleId)) {
    assertMayRevoke(
      change,
      roleId,
      same.map(({ user }) => user.id),
    )
  }
  await assertAdminRemains(
    change,
    regrants.map(({ user, after }) => ({ ...user, grants: after })),
  )
}

/** Checks, stores and logs the regrants as one role change, and gives its id. Nothing else writes grants. */
export async function saveRegrants(
  change: Change,
  regrants: readonly Regrant[],
  { reason = null, undoesId = null }: { reason?: string | null; undoesId?: number | null } = {},
): Promise<number> {
  await checkRegrants(change, regrants)
  const { db, dialect } = change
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
    change,
    'grants',
    changed.flatMap(({ user, after }) =>
      after.map((grant) => ({ user_id: user.id, role_id: grant.roleId, expires_at: grant.expiresAt })),
    ),
  )
  await recordEvents(
    change,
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
