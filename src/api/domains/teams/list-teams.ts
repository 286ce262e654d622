import { sql } from 'kysely'
import type { Connection } from '../../../resolvers/index.ts'
import { connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Sort, SortKey } from '../../db/keyset.ts'
import { cursorsOf } from '../../db/keyset.ts'
import type { Listing } from '../../db/listing.ts'
import { countRows, readPage } from '../../db/listing.ts'
import { searchCondition } from '../../db/search.ts'
import type { QueryTeamsArgs } from '../../generated.ts'
import type { SignedInContext } from '../../graphql/context.ts'
import { holds } from '../../ledger/caller.ts'
import { teamsWithRole } from '../../ledger/evaluator/in-sql.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import { NOT_DELETED } from '../../ledger/evaluator/teams.ts'
import { forbidden } from '../../values/refusal.ts'
import { ownedTeamIds, teamOf } from './loaders.ts'

export type TeamPage = Connection<Team & { sort_key: string }>

const BY_NAME: Sort<'sort_key'> = { column: 'sort_key', type: 'string', descending: false }

export async function listTeams(context: SignedInContext, args: QueryTeamsArgs): Promise<TeamPage> {
  const conditions = [NOT_DELETED]
  if (!holds(context.viewer, 'view_users')) {
    const owned = await ownedTeamIds(context)
    if (owned.length === 0) throw forbidden('view_users')
    conditions.push(context.dialect.isIn('teams.id', owned))
  }
  if (args.search) conditions.push(await searchCondition(context, 'teams', args.search))
  if (typeof args.withRole === 'string') conditions.push(teamsWithRole(context, args.withRole))
  if (typeof args.managed === 'boolean') conditions.push(sql`teams.managed = ${args.managed ? 1 : 0}`)
  const listing: Listing<'teams'> = {
    table: 'teams',
    columns: ['id', 'sort_key'],
    sort: BY_NAME,
    filter: allOf(conditions),
  }
  return connection<Team & { sort_key: string }, SortKey>(args, {
    ...cursorsOf(BY_NAME),
    async fetch(page) {
      const rows = await readPage(context, listing, page)
      return Promise.all(rows.map(async ({ id, sort_key }) => ({ ...(await teamOf(context, id)), sort_key })))
    },
    count: () => countRows(context, listing),
  })
}
