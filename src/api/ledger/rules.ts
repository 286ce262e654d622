import { ADMIN } from '../../policy/index.ts'
import { refusal } from '../values/refusal.ts'
import type { Core } from './core.ts'
import type { Grant } from './grants.ts'
import { givenBy, type Holdings, shortfall } from './holdings.ts'
import type { Person } from './people.ts'
import { permissionTitles, type RoleBook } from './roles.ts'
import type { Transaction } from './transaction.ts'

function hasPermanentAdmin(grants: readonly Grant[]): boolean {
  return grants.some((grant) => grant.roleId === ADMIN && grant.expiresAt === null)
}

/** Rule 2. Grants of roles that the policy no longer has stay, so that the policy can be rolled back. */
export function withoutReplacedRoles(grants: Grant[], roles: RoleBook): Grant[] {
  if (!hasPermanentAdmin(grants)) return grants
  return grants.filter(({ roleId }) => roleId === ADMIN || !roles.has(roleId))
}

/** Whether this user is one of those of whom rule 3 keeps at least one. */
export function isLastingAdmin(user: Pick<Person, 'status' | 'grants'> | undefined): boolean {
  return user?.status === 'ACTIVE' && hasPermanentAdmin(user.grants)
}

/** The active users whose admin grant does not expire. */
export async function lastingAdminIds({ db }: Core): Promise<number[]> {
  const rows = await db
    .selectFrom('grants')
    .innerJoin('users', 'users.id', 'grants.user_id')
    .select('users.id')
    .where('role_id', '=', ADMIN)
    .where('expires_at', 'is', null)
    .where('status', '=', 'ACTIVE')
    .orderBy('grants.user_id')
    .execute()
  return rows.map((row) => row.id)
}

/** Rule 3. `after` is every user that the change touches, as they will be. */
export async function assertAdminRemains(tx: Transaction, after: readonly Person[]): Promise<void> {
  if (after.some(isLastingAdmin)) return
  const admins = new Set(await lastingAdminIds(tx))
  const leaving = after.filter((user) => admins.has(user.id))
  if (admins.size === 0 || leaving.length < admins.size) return

  const names = new Intl.ListFormat('en').format(leaving.map((user) => user.name))
  throw refusal(
    'LAST_ADMIN',
    `${names} ${leaving.length === 1 ? 'is the last administrator' : 'are the last administrators'}. First give someone else Admin with no end date.`,
    { userIds: leaving.map((user) => String(user.id)) },
  )
}

/** Rule 4. `act` completes "You cannot …". */
export function assertHolds(tx: Transaction, needed: Holdings, act: string, userIds: number[] = []): void {
  const { holdings } = tx.actor
  const permissions = shortfall(holdings, needed)
  if (permissions.length === 0) return

  const lacking = permissions.filter((permission) => !holdings.has(permission))
  const cause =
    lacking.length > 0
      ? `you do not have ${permissionTitles(tx.policy, lacking)} yourself`
      : `your own access to ${permissionTitles(tx.policy, permissions)} ends sooner`
  throw refusal('ESCALATION', `You cannot ${act}, because ${cause}.`, {
    permissions,
    userIds: userIds.map(String),
  })
}

/** Rule 4 for editing, deactivating or reactivating a user, or getting a link for them. */
export function assertWithinReach(tx: Transaction, user: Person, verb: string): void {
  assertHolds(tx, givenBy(user.grants, tx.roles), `${verb} ${user.name}`, [user.id])
}

/** The same as a question: whether `holdings` cover all that a user's grants give, for as long. */
export function isWithinReach(holdings: Holdings, grants: readonly Grant[], roles: RoleBook): boolean {
  return shortfall(holdings, givenBy(grants, roles)).length === 0
}
