import type { Connection } from '../../../resolvers/index.ts'
import { connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import { contains } from '../../db/dialect.ts'
import type { Sort, SortKey } from '../../db/keyset.ts'
import { cursorsOf } from '../../db/keyset.ts'
import type { Listing } from '../../db/listing.ts'
import { countRows, readPage } from '../../db/listing.ts'
import type { QueryTeamsArgs } from '../../generated.ts'
import type { SignedInContext } from '../../graphql/context.ts'
import { holds } from '../../ledger/caller.ts'
import { teamsWithRole } from '../../ledger/evaluator/sql-face.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import { NOT_DELETED, teamNameKey } from '../../ledger/evaluator/teams.ts'
import { forbidden } from '../../values/refusal.ts'
import { optionalText } from '../../values/text.ts'
import { ownedTeamIds, teamOf } from './loaders.ts'

export type TeamPage = Connection<Team & { name_key: string }>

const BY_NAME: Sort<'name_key'> = { column: 'name_key', type: 'string', descending: false }

export async function listTeams(context: SignedInContext, args: QueryTeamsArgs): Promise<TeamPage> {
  const conditions = [NOT_DELETED]
  if (!holds(context.viewer, 'view_users')) {
    const owned = await ownedTeamIds(context)
    if (owned.length === 0) throw forbidden('view_users')
    conditions.push(context.dialect.isIn('teams.id', owned))
  }
  const search = teamNameKey(optionalText(args.search, 'search', 500) ?? '')
  if (search) conditions.push(contains('teams.name_key', search))
  if (typeof args.withRole === 'string') conditions.push(teamsWithRole(context, args.withRole))
  const listing: Listing<'teams'> = {
    table: 'teams',
    columns: ['id', 'name_key'],
    sort: BY_NAME,
    filter: allOf(conditions),
  }
  return connection<Team & { name_key: string }, SortKey>(args, {
    ...cursorsOf(BY_NAME),
    async fetch(page) {
      const rows = await readPage(context, listing, page)
      return Promise.all(rows.map(async ({ id, name_key }) => ({ ...(await teamOf(context, id)), name_key })))
    },
    count: () => countRows(context, listing),
  })
}
