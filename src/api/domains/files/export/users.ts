import type { UserFilter } from '../../../generated.ts'
import { loadGrants } from '../../../ledger/grants.ts'
import { loadRoles } from '../../../ledger/roles.ts'
import { userCondition } from '../../users/index.ts'
import { writeInstant } from '../formats/dates.ts'
import { roleNames } from '../formats/role-names.ts'
import { matchingIds } from './matching-ids.ts'
import type { Exporting, Sheet, SheetRow } from './sheet.ts'

const COLUMNS = ['email', 'name', 'title', 'status', 'roles']

/** By e-mail address. */
export async function userSheet(core: Exporting, filter: UserFilter): Promise<Sheet> {
  const { db, dialect } = core
  const now = core.now()
  const roles = await loadRoles(core)
  const matching = userCondition({ dialect, roles, now }, filter)
  const { write } = roleNames(roles)
  const names = new Map([...roles].map(([id, role]) => [id, write(role)]))

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for await (const ids of matchingIds(core, 'users', matching)) {
      const users = await db
        .selectFrom('users')
        .select(['id', 'email', 'name', 'title', 'status'])
        .where(dialect.isIn('id', ids))
        .orderBy('email_key')
        .execute()
      const grants = await loadGrants(core, ids, now)
      yield users.map((user) => ({
        ...user,
        status: user.status.toLowerCase(),
        roles: (grants.get(user.id) ?? [])
          .filter(({ roleId }) => names.has(roleId))
          .map(
            ({ roleId, expiresAt }) =>
              names.get(roleId) + (expiresAt === null ? '' : `@${writeInstant(expiresAt)}`),
          )
          .sort()
          .join('|'),
      }))
    }
  }
  return { columns: COLUMNS, pages: pages() }
}
