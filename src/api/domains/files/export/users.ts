import { sql } from 'kysely'
import { countRows } from '../../../db/listing.ts'
import type { UserFilter } from '../../../generated.ts'
import { leavesBy } from '../../../ledger/evaluator/in-sql.ts'
import { loadPeople, type Person } from '../../../ledger/evaluator/people.ts'
import { loadRoles } from '../../../ledger/evaluator/roles.ts'
import { NOT_DELETED } from '../../../ledger/evaluator/teams.ts'
import { companyWide } from '../../../ledger/grants.ts'
import { loadRoleHistory } from '../../../ledger/history/role-history.ts'
import { userCondition } from '../../users/index.ts'
import { writeInstant } from '../formats/dates.ts'
import { roleNames } from '../formats/role-names.ts'
import { teamsCell } from '../formats/team-names.ts'
import { EXPORTED_USER_FIELDS } from '../layouts/users.ts'
import { matchingIds } from './matching-ids.ts'
import type { Exporting, Sheet, SheetRow } from './sheet.ts'

/** By e-mail address. */
export async function userSheet(core: Exporting, filter: UserFilter): Promise<Sheet> {
  const [roles, history] = await Promise.all([loadRoles(core), loadRoleHistory(core)])
  const matching = await userCondition(core, roles, filter)
  const { write } = roleNames(roles)
  const names = new Map([...roles].map(([id, role]) => [id, write(role)]))

  // A role that only the policy in hand lacks is written too: a forgotten --policy must lose nothing.
  const rolesOfPerson = ({ grants }: Person): string[] =>
    companyWide(grants)
      .filter(({ roleId }) => names.has(roleId) || !history.isDropped(roleId))
      .map(
        ({ roleId, expiresAt }) =>
          (names.get(roleId) ?? roleId) + (expiresAt === null ? '' : `@${writeInstant(expiresAt)}`),
      )

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for await (const ids of matchingIds(core, 'users', matching)) {
      yield (await loadPeople(core, ids)).map((person) => ({
        email: person.email,
        name: person.name,
        title: person.title,
        status: person.status.toLowerCase(),
        roles: rolesOfPerson(person).sort().join('|'),
        teams: teamsCell(person.memberships.map(({ team }) => team)),
        external_id: person.externalId,
        last_day: person.leavesAt === null ? null : writeInstant(person.leavesAt),
      }))
    }
  }
  // A company gets only the columns that it has a use for.
  const uses = {
    teams: await countRows(core, { table: 'teams', filter: NOT_DELETED }),
    external_id: await countRows(core, { table: 'users', filter: sql`external_id is not null` }),
    last_day: await countRows(core, { table: 'users', filter: leavesBy(core, Number.MAX_SAFE_INTEGER) }),
  }
  const used = Object.entries(uses).flatMap(([column, count]) => (count > 0 ? column : []))
  return { columns: [...EXPORTED_USER_FIELDS, ...used], pages: pages() }
}
