import { sql } from 'kysely'
import { everybodysPermissions } from '../../../policy/index.ts'
import { allOf, anyOf } from '../../db/conditions.ts'
import type { Condition, Dialect } from '../../db/dialect.ts'
import type { UserFilter } from '../../generated.ts'
import { inForce } from '../../ledger/grants.ts'
import type { RoleBook } from '../../ledger/roles.ts'
import { fold } from '../../values/fold.ts'
import { badInput, quoted } from '../../values/refusal.ts'
import { optionalText } from '../../values/text.ts'

interface Setting {
  dialect: Dialect
  roles: RoleBook
  now: number
}

/** The rows of `users` that match. */
export function userCondition(setting: Setting, filter: UserFilter): Condition {
  const { dialect, roles, now } = setting
  const { roleIn, hasPermission, statusIn, grantEndsBefore, and, or } = filter
  const hasGrant = (condition: Condition): Condition =>
    sql`users.id in (select user_id from grants where ${condition} and ${inForce(now)})`
  const conditions: Condition[] = []

  const search = fold(optionalText(filter.search, 'search', 500) ?? '')
  if (search) conditions.push(dialect.usersContaining(search))
  if (statusIn) conditions.push(dialect.isIn('users.status', statusIn))
  if (roleIn) {
    const unknown = roleIn.find((id) => !roles.has(id))
    if (unknown !== undefined) throw badInput('roleIn', `There is no role ${quoted(unknown)}.`)
    conditions.push(hasGrant(dialect.isIn('grants.role_id', roleIn)))
  }
  if (hasPermission) {
    conditions.push(sql`users.status <> 'DEACTIVATED'`)
    if (!everybodysPermissions.some((permission) => permission === hasPermission)) {
      const giving = [...roles.values()].filter((role) => role.permissions.includes(hasPermission))
      conditions.push(
        hasGrant(
          dialect.isIn(
            'grants.role_id',
            giving.map((role) => role.id),
          ),
        ),
      )
    }
  }
  if (typeof grantEndsBefore === 'number') {
    conditions.push(
      hasGrant(
        allOf([
          sql`grants.expires_at <= ${grantEndsBefore}`,
          dialect.isIn('grants.role_id', [...roles.keys()]),
        ]),
      ),
    )
  }
  if (and) conditions.push(allOf(and.map((part) => userCondition(setting, part))))
  if (or) conditions.push(anyOf(or.map((part) => userCondition(setting, part))))
  return allOf(conditions)
}
