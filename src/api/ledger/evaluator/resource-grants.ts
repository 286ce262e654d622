import { sql } from 'kysely'
import type { PageRequest } from '../../../resolvers/index.ts'
import type { Sort, SortKey } from '../../db/keyset.ts'
import { keyset } from '../../db/keyset.ts'
import type { Core } from '../core.ts'
import { factsIn } from '../facts.ts'
import type { Grant } from '../grants.ts'
import { grantOfRow } from '../grants.ts'
import type { ResourceKey } from '../resource-key.ts'
import { inForce } from './in-sql.ts'
import { onResources } from './load-grants.ts'

export interface GrantOnResource {
  id: number
  userId: number | null
  teamId: number | null
  grant: Grant
}

export const NEWEST_FIRST: Sort<'id'> = { column: 'id', type: 'number', descending: true }

/** The grants of these roles that are limited to a resource, a page at a time. */
export function grantsOnResource(
  core: Core,
  key: ResourceKey,
  roleIds: readonly string[],
): { fetch(page: PageRequest<SortKey>): Promise<GrantOnResource[]>; count(): Promise<number> } {
  const matching = factsIn(core.db)
    .selectFrom('grant_facts')
    .where(onResources(core, [key]))
    .where(inForce('grant_facts', core.now()))
    // Wrapped, so that they are found by their resource.
    .where(sql<boolean>`coalesce(${core.dialect.isIn('role_id', roleIds)}, false)`)
  return {
    async fetch(page): Promise<GrantOnResource[]> {
      const { between, order } = keyset('grant_facts', NEWEST_FIRST, page)
      const rows = await matching.selectAll().where(between).orderBy(order).limit(page.limit).execute()
      return rows.map((row) => ({
        id: row.id,
        userId: row.user_id,
        teamId: row.team_id,
        grant: grantOfRow(row),
      }))
    },
    count: async () =>
      (await matching.select((eb) => eb.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count,
  }
}
