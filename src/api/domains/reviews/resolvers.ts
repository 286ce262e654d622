import { sql } from 'kysely'
import { type Connection, chain, connectionResolvers } from '../../../resolvers/index.ts'
import { allOf } from '../../db/conditions.ts'
import { countRows, rowsById } from '../../db/listing.ts'
import type { Resolvers, ResolversTypes } from '../../generated.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import { needs, signedIn } from '../../graphql/guards.ts'
import { isReversed } from '../../graphql/reversals.ts'
import { roleHistoryOf } from '../../graphql/roles-of.ts'
import { NEEDED_TO_CHANGE_ROLES, VISITOR } from '../../ledger/caller.ts'
import { loadTeamNames } from '../../ledger/history/team-names.ts'
import { draftTransaction } from '../../ledger/transaction.ts'
import { paired } from '../../values/lists.ts'
import { notify } from '../sign-in/index.ts'
import { loadTeammate } from '../users/index.ts'
import { finishReview, planFinish } from './finish.ts'
import { itemResolvers, partOf } from './item-resolvers.ts'
import { decideItems, decideRemaining, itemCondition } from './items.ts'
import { mayStart, visibleReview, visibleReviews } from './parts.ts'
import { countAlike, outcomeOf, type Review, type ReviewItem, type Scope, tallyOf } from './review-rows.ts'
import { letterToReviewers, startReview } from './start.ts'

/** @public The generated resolver types name it. */
export type ReviewPage = Connection<Review>
/** @public The generated resolver types name it. */
export type ReviewItemPage = Connection<ReviewItem>

const LISTED = 200

/** A reviewer needs no permission, so parts.ts says who sees what. */
const mayAsk = signedIn
const mayLead = needs(...NEEDED_TO_CHANGE_ROLES)

const scopeOf = (review: Review): Scope => JSON.parse(review.scope)

export const resolvers: Resolvers = {
  Query: {
    review: chain([mayAsk, (_, { id }, context) => visibleReview(context, context.viewer, id)]),
    reviews: chain([
      mayAsk,
      async (_, args, context) => {
        const state =
          typeof args.finished === 'boolean'
            ? [sql<boolean>`finished_at is ${sql.raw(args.finished ? 'not null' : 'null')}`]
            : []
        const filter = allOf([...state, await visibleReviews(context, context.viewer)])
        return rowsById(context, args, { table: 'reviews', filter, descending: true })
      },
    ]),
    previewFinishReview: chain([
      mayLead,
      async (_, { id }, context) => planFinish(await draftTransaction(context, context.viewer), id),
    ]),
  },
  Mutation: {
    startReview: chain([
      mayLead,
      async (_, { input }, context): Promise<Review> => {
        const review = await transactAsViewer(context, (tx) => startReview(tx, context.viewer.id, input))
        notify(context, () => letterToReviewers(context, review))
        return review
      },
    ]),
    decideReviewItems: chain([
      mayAsk,
      (_, args, context) => transactAsViewer(context, (tx) => decideItems(tx, args)),
    ]),
    decideRemainingItems: chain([
      mayAsk,
      (_, args, context) => transactAsViewer(context, (tx) => decideRemaining(tx, args)),
    ]),
    finishReview: chain([
      mayLead,
      (_, { id, digest }, context) => transactAsViewer(context, (tx) => finishReview(tx, id, digest)),
    ]),
  },
  Review: {
    roleTitles: chain([
      needs('view_users'),
      async (review, _, context) => {
        const { roleTitle } = await roleHistoryOf(context)
        return scopeOf(review).roleIds.map((id) => roleTitle(id, review.start_event_id ?? undefined))
      },
    ]),
    teamNames: chain([
      needs('view_users'),
      async (review, _, context) => {
        const { teamIds } = scopeOf(review)
        const names = await loadTeamNames(context, teamIds)
        return teamIds.map((id) => names.before(id, review.start_event_id ?? 0))
      },
    ]),
    reviewer: ({ reviewer_id }, _, context, info) => loadTeammate(context, reviewer_id, info),
    dueAt: ({ due_at }) => due_at,
    startedAt: ({ started_at }) => started_at,
    startedBy: ({ started_by }, _, context, info) => loadTeammate(context, started_by, info),
    finishedAt: ({ finished_at }) => finished_at,
    finishedBy: ({ finished_by }, _, context, info) =>
      finished_by === null ? null : loadTeammate(context, finished_by, info),
    undone: ({ role_change_id }, _, context) => isReversed(context, role_change_id),
    viewerLeads: async ({ id }, _, context) => (await partOf(context, id)).leads,
    viewerSeesAll: async ({ id }, _, context) => (await partOf(context, id)).seesAll,
    async tally(review, _, context): Promise<ReturnType<typeof tallyOf>> {
      const { visible } = await partOf(context, review.id)
      const counted = mayStart(context.viewer ?? VISITOR) ? sql<boolean>`review_id = ${review.id}` : visible
      return tallyOf(review, await countAlike(context, counted))
    },
    async viewersUndecidedCount({ id, finished_at }, _, context): Promise<number> {
      if (finished_at !== null) return 0
      const filter = allOf([(await partOf(context, id)).assigned, sql`keep is null`])
      return countRows(context, { table: 'review_items', filter })
    },
    async items(review, args, context): Promise<ReviewItemPage> {
      const filter = await itemCondition(context, review, await partOf(context, review.id), args.filter)
      return rowsById(context, args, { table: 'review_items', filter, descending: false })
    },
  },
  ReviewItem: itemResolvers,
  ReviewFinish: {
    change: ({ plan }) => plan,
    async exceptions({ exceptions }, _, { db, dialect }): Promise<ResolversTypes['ReviewException'][]> {
      const first = exceptions.filter(({ keep }) => keep === 0).slice(0, LISTED)
      const items = await db
        .selectFrom('review_items')
        .selectAll()
        .where(
          dialect.isIn(
            'id',
            first.map(({ id }) => id),
          ),
        )
        .orderBy('id')
        .execute()
      return paired(first, items).map(([judged, item]) => ({
        item,
        outcome: outcomeOf(judged),
        cause: judged.cause,
      }))
    },
  },
  ReviewConnection: connectionResolvers,
  ReviewItemConnection: connectionResolvers,
}
