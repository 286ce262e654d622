import { sql } from 'kysely'
import type { Connection } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { rowsById } from '../../db/listing.ts'
import type { QueryAccessRequestsArgs } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { assertPermitted, type Caller, mayChangeRoles, personBehind, VISITOR } from '../../ledger/caller.ts'
import { mayReadHistory, NEEDED_FOR_HISTORY } from '../history/index.ts'
import { changesRoles, couldGive, deciderOf } from './deciders.ts'
import { type AccessRequest, isWaiting, loadRequest, noSuchRequest, requestsWhere } from './request-rows.ts'
import { wishesIn, wishOf } from './wish.ts'

export type RequestPage = Connection<AccessRequest>

export const viewerAsDecider = perRequest((context) => deciderOf(context, context.viewer ?? VISITOR))

/** The ids of the requests that wait for the viewer. */
export const toDecide = perRequest(async (context): Promise<Set<number>> => {
  const decider = await viewerAsDecider(context)
  const owned = decider.owns.map(({ team }) => team.id)
  if (!changesRoles(decider) && owned.length === 0) return new Set()
  const waiting = await requestsWhere(
    context,
    allOf([
      isWaiting(context),
      sql`user_id <> ${decider.id}`,
      ...(changesRoles(decider) ? [] : [context.dialect.isIn('team_id', owned)]),
    ]),
  )
  const [wishOf, roles] = [await wishesIn(context, waiting), await rolesOf(context)]
  return new Set(waiting.filter((row) => couldGive(decider, wishOf(row), roles)).map(({ id }) => id))
})

export function seesAll(caller: Caller): boolean {
  return mayChangeRoles(caller) || mayReadHistory(caller)
}

export async function visibleRequest(context: Context, id: string): Promise<AccessRequest> {
  const caller = context.viewer ?? VISITOR
  const request = await loadRequest(context, id)
  const self = personBehind(caller)
  const isSeen =
    seesAll(caller) ||
    (self !== null && [request.user_id, request.decided_by].includes(self)) ||
    couldGive(await viewerAsDecider(context), await wishOf(context, request), await rolesOf(context))
  if (isSeen) return request
  throw noSuchRequest(id)
}

async function inView(context: Context, view: QueryAccessRequestsArgs['view']): Promise<Condition> {
  const caller = context.viewer ?? VISITOR
  if (view === 'MINE') return sql`user_id = ${personBehind(caller) ?? 0}`
  if (view === 'TO_DECIDE') return context.dialect.isIn('id', [...(await toDecide(context))])
  if (!seesAll(caller)) assertPermitted(caller, NEEDED_FOR_HISTORY)
  return sql`true`
}

export async function listRequests(context: Context, args: QueryAccessRequestsArgs): Promise<RequestPage> {
  const { view, statusIn } = args
  const filter = allOf([
    await inView(context, view),
    ...(statusIn ? [context.dialect.isIn('status', statusIn)] : []),
  ])
  return rowsById(context, args, { table: 'access_requests', filter, descending: true })
}
