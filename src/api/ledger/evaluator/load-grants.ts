import { sql } from 'kysely'
import { anyOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import { groupBy } from '../../values/lists.ts'
import { inSlices } from '../../values/turns.ts'
import type { Core } from '../core.ts'
import { factsIn } from '../facts.ts'
import type { Grant } from '../grants.ts'
import { grantOfRow, inRoleOrder } from '../grants.ts'
import type { ResourceKey } from '../resource-key.ts'
import { inForce } from './in-sql.ts'

/** The column that says whose a grant is. */
export type GranteeColumn = 'user_id' | 'team_id'

/** The unexpired grants of each user, or of each team. One with none has no entry. */
export async function loadGrants(
  { db, dialect, now }: Core,
  holder: GranteeColumn,
  ids: readonly number[],
): Promise<Map<number | null, Grant[]>> {
  const grants = new Map<number | null, Grant[]>()
  await inSlices(ids, async (some) => {
    const rows = await factsIn(db)
      .selectFrom('grant_facts')
      .select([holder, 'role_id', 'resource', 'expires_at'])
      .where(dialect.isIn(holder, some))
      .where(inForce('grant_facts', now()))
      .execute()
    for (const [id, own] of groupBy(rows, (row) => row[holder]))
      grants.set(id, inRoleOrder(own.map(grantOfRow)))
  })
  return grants
}

/** Grants on any of these resources. It says again that they are limited, since their index is of those alone. */
export function onResources({ dialect }: Pick<Store, 'dialect'>, keys: readonly ResourceKey[]): Condition {
  return sql`(grant_facts.resource <> '' and ${dialect.isIn('grant_facts.resource', keys)})`
}

/** The people and the teams that have a grant of one of these roles, or on one of these resources. */
export async function granteesOf(
  core: Core,
  roleIds: readonly string[],
  resources: readonly ResourceKey[] = [],
): Promise<{ userIds: number[]; teamIds: number[] }> {
  const about = [
    ...(roleIds.length > 0 ? [core.dialect.isIn('role_id', roleIds)] : []),
    ...(resources.length > 0 ? [onResources(core, resources)] : []),
  ]
  if (about.length === 0) return { userIds: [], teamIds: [] }
  const rows = await factsIn(core.db)
    .selectFrom('grant_facts')
    .select(['user_id', 'team_id'])
    .distinct()
    .where(anyOf(about))
    .where(inForce('grant_facts', core.now()))
    .execute()
  return {
    userIds: rows.flatMap((row) => row.user_id ?? []),
    teamIds: rows.flatMap((row) => row.team_id ?? []),
  }
}
