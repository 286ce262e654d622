import type { Connection } from '../../../resolvers/index.ts'
import { connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Sort, SortKey } from '../../db/keyset.ts'
import { cursorsOf } from '../../db/keyset.ts'
import { countRows, readPage } from '../../db/listing.ts'
import { searchCondition } from '../../db/search.ts'
import { isAmongForPage, isEachAmong } from '../../db/user-sets.ts'
import type { TeamMembersArgs } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { members } from '../../ledger/evaluator/in-sql.ts'
import type { Membership, Team } from '../../ledger/evaluator/teams.ts'
import { loadMemberships } from '../../ledger/evaluator/teams.ts'
import { memberCountOf } from './loaders.ts'

/** @public The generated resolver types name it. */
export interface Member extends Membership {
  /** The user's. */
  id: number
}

export type MemberPage = Connection<Member & { name_key: string }>

export async function listMembers(context: Context, team: Team, args: TeamMembersArgs): Promise<MemberPage> {
  const matching = args.search ? [await searchCondition(context, 'users', args.search)] : []
  const set = members(context, [team.id])
  const sort: Sort<'name_key'> = { column: 'name_key', type: 'string', descending: false }
  return connection<Member & { name_key: string }, SortKey>(args, {
    ...cursorsOf(sort),
    async fetch(page) {
      const filter = allOf([(await isAmongForPage(context, set)).condition, ...matching])
      const users = await readPage(
        context,
        { table: 'users', columns: ['id', 'name_key'], sort, filter },
        page,
      )
      const memberships = await loadMemberships(
        context,
        users.map(({ id }) => id),
        team.id,
      )
      return users.flatMap(
        ({ id, name_key }) => memberships.get(id)?.map((one) => ({ ...one, id, name_key })) ?? [],
      )
    },
    count: () =>
      args.search
        ? countRows(context, { table: 'users', filter: allOf([isEachAmong(set), ...matching]) })
        : memberCountOf(context, team),
  })
}
