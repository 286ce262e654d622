import { sql } from 'kysely'
import { chain } from '../../../resolvers/index.ts'
import type { Condition } from '../../db/dialect.ts'
import type { Feature, Resolvers } from '../../generated.ts'
import type { SignedInContext } from '../../graphql/context.ts'
import { signedIn } from '../../graphql/guards.ts'
import { holds } from '../../ledger/caller.ts'
import { NOT_DELETED } from '../../ledger/evaluator/teams.ts'
import { ownershipsOf } from '../../ledger/rules/owners.ts'
import { seesAll } from '../requests/index.ts'
import { visibleReviews } from '../reviews/index.ts'
import { softReleases } from '../soft-release/index.ts'

async function featuresInUse(context: SignedInContext): Promise<Feature[]> {
  const { db, viewer } = context
  const may = (...permissions: string[]): boolean => permissions.every((name) => holds(viewer, name))
  async function exists(table: string, condition: Condition = sql`true`): Promise<boolean> {
    const { rows } = await sql`select 1 as found from ${sql.table(table)} where ${condition} limit 1`.execute(
      db,
    )
    return rows.length > 0
  }
  const uses: [Feature, boolean][] = [
    [
      'TEAMS',
      may('view_users')
        ? await exists('teams', NOT_DELETED)
        : (await ownershipsOf(context, viewer)).length > 0,
    ],
    [
      'REQUESTS',
      (await exists('requestables')) ||
        (await exists('access_requests', seesAll(viewer) ? undefined : sql`user_id = ${viewer.id}`)),
    ],
    ['REVIEWS', await exists('reviews', await visibleReviews(context, viewer))],
    ['DIRECTORY', may('view_users', 'manage_api_tokens') && (await exists('directory_tokens'))],
    ['SOFT_RELEASE', may('view_audit_log') && softReleases(context).length > 0],
  ]
  return uses.flatMap(([feature, isUsed]) => (isUsed ? feature : []))
}

export const resolvers: Resolvers = {
  Query: { featuresInUse: chain([signedIn, (_, __, context) => featuresInUse(context)]) },
}
