import DataLoader from 'dataloader'
import type { ResolversTypes, ReviewItemResolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { roleHistoryOf, rolesOf } from '../../graphql/roles-of.ts'
import { COMMAND_LINE, VISITOR } from '../../ledger/caller.ts'
import { inPolicyOrder } from '../../ledger/evaluator/catalogue.ts'
import { withRoles } from '../../ledger/evaluator/one-person.ts'
import { grantOfRow } from '../../ledger/grants.ts'
import { createNarrator, loadEvents } from '../audit/index.ts'
import { teamOf } from '../teams/index.ts'
import { loadTeammate, readUsers, type UserRow } from '../users/index.ts'
import { type Assignment, assignmentOf, ownersOf } from './assignment.ts'
import { type Part, partIn } from './parts.ts'
import { gaveOf, loadReview, outcomeOf, type Review, type ReviewItem, type Scope } from './review-rows.ts'

type Viewed = Part & { review: Review; scope: Scope }

const parts = perRequest(() => new Map<number, Promise<Viewed>>())

/** The viewer's part in a review. */
export function partOf(context: Context, reviewId: number): Promise<Viewed> {
  const part =
    parts(context).get(reviewId) ??
    loadReview(context, reviewId).then(async (review) => ({
      review,
      scope: JSON.parse(review.scope),
      ...(await partIn(context, context.viewer ?? VISITOR, review)),
    }))
  parts(context).set(reviewId, part)
  return part
}

/** A reviewer is told who gave it and why, though they may not read the log. */
const origins = perRequest(
  (context) =>
    new DataLoader(async (ids: readonly number[]) => {
      const events = (await loadEvents(context, ids)).filter((event) => event !== null)
      const told = await (await createNarrator(context, COMMAND_LINE))(events)
      const found = new Map(events.map(({ id, reason }, index) => [id, { reason, by: told[index]?.by }]))
      return ids.map((id) => found.get(id) ?? null)
    }),
)

const lastSignIns = perRequest(
  (context) =>
    new DataLoader(async (ids: readonly number[]) => {
      const users = await readUsers(context, [...ids], ['id', 'last_sign_in_at'])
      const found = new Map(users.map((user) => [user.id, user.last_sign_in_at]))
      return ids.map((id) => found.get(id) ?? null)
    }),
)

async function isFinished(context: Context, item: ReviewItem): Promise<boolean> {
  return (await partOf(context, item.review_id)).review.finished_at !== null
}

const owners = perRequest(
  (context) =>
    new DataLoader(async (ids: readonly number[]) => {
      const found = await ownersOf(context, [...ids])
      return ids.map((id) => found.get(id) ?? [])
    }),
)

/** While a review is open, a team's items follow its owners. */
async function assignmentNow(context: Context, item: ReviewItem): Promise<Assignment> {
  const { review } = await partOf(context, item.review_id)
  if (review.finished_at !== null || item.team_id === null) return item
  return assignmentOf(review, await owners(context).load(item.team_id), item.user_id)
}

export const itemResolvers: ReviewItemResolvers = {
  user: ({ user_id }, _, context, info) => loadTeammate(context, user_id, info),
  roleId: ({ role_id }) => role_id,
  async roleTitle({ role_id, review_id }, _, context): Promise<string | null> {
    const { start_event_id } = (await partOf(context, review_id)).review
    return role_id && (await roleHistoryOf(context)).roleTitle(role_id, start_event_id ?? undefined)
  },
  on: ({ resource }) => (resource ? { key: resource } : null),
  team: ({ team_id }, _, context) => (team_id === null ? null : teamOf(context, team_id)),
  gives: async (item, _, context) =>
    withRoles(
      item.team_id === null
        ? [grantOfRow({ ...item, role_id: item.role_id ?? '' })]
        : (await teamOf(context, item.team_id)).grants,
      await rolesOf(context),
    ),
  async gave(item, _, context): Promise<ResolversTypes['ReviewedGrant'][]> {
    const [{ review, scope }, { roleTitle }] = [
      await partOf(context, item.review_id),
      await roleHistoryOf(context),
    ]
    return gaveOf(context.policy, scope, item).map(({ roleId, on, permissions }) => ({
      roleTitle: roleTitle(roleId, review.start_event_id ?? undefined),
      on: on ? { key: on } : null,
      permissions: inPolicyOrder(context.policy, permissions),
    }))
  },
  expiresAt: ({ expires_at }) => expires_at,
  grantedByName: async ({ grant_event_id }, _, context) =>
    (await origins(context).load(grant_event_id ?? 0))?.by ?? null,
  grantReason: async ({ grant_event_id }, _, context) =>
    (await origins(context).load(grant_event_id ?? 0))?.reason ?? null,
  lastSignInAt: async (item, _, context) =>
    (await isFinished(context, item)) ? item.last_sign_in_at : lastSignIns(context).load(item.user_id),
  async reviewer(item, _, context, info): Promise<UserRow | null> {
    const { reviewer_id } = await assignmentNow(context, item)
    return reviewer_id === null ? null : loadTeammate(context, reviewer_id, info)
  },
  forOwners: async (item, _, context) => (await assignmentNow(context, item)).for_owners === 1,
  // In an open review, whoever is shown an item may decide it unless it is their own.
  viewerMayDecide: async (item, _, context) =>
    !(await isFinished(context, item)) && item.user_id !== context.viewer?.id,
  keep: ({ keep }) => (keep === null ? null : keep === 1),
  decidedBy: ({ decided_by }, _, context, info) =>
    decided_by === null ? null : loadTeammate(context, decided_by, info),
  decidedAt: ({ decided_at }) => decided_at,
  outcome: async (item, _, context) => ((await isFinished(context, item)) ? outcomeOf(item) : null),
}
