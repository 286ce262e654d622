import DataLoader from 'dataloader'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { RequestTerms, Resolvers } from '../../generated.ts'
import { type Context, perRequest, type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import { needs, signedIn } from '../../graphql/guards.ts'
import { isReversed } from '../../graphql/reversals.ts'
import { roleHistoryOf, rolesOf } from '../../graphql/roles-of.ts'
import { previewChange } from '../../ledger/changes/plan.ts'
import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import { isEverybodys } from '../../ledger/evaluator/one-person.ts'
import { draftTransaction, logEndDates, type Transaction } from '../../ledger/transaction.ts'
import { placedInOrder } from '../access/index.ts'
import { notify } from '../sign-in/index.ts'
import { teamOf } from '../teams/index.ts'
import { loadTeammate } from '../users/index.ts'
import { requestAccess, withdrawRequest } from './ask.ts'
import { approvalOf, decidable, decideRequest, latestEndOf } from './decide.ts'
import { longestGivenBy } from './deciders.ts'
import { letterToDeciders, letterToRequester } from './letters.ts'
import { listRequests, toDecide, viewerAsDecider, visibleRequest } from './list-requests.ts'
import { requestOptions } from './options.ts'
import { type AccessRequest, requestsBehind } from './request-rows.ts'
import { latestEndUnder, loadRequestables, setRequestable, termsFor } from './requestable.ts'
import { type Wish, wishOf } from './wish.ts'

/** A requester and an owner need no permission, so each function asks what it needs. */
const mayAsk = signedIn

const requestables = perRequest(loadRequestables)
const upToDate = perRequest(logEndDates)
const draftOf = (context: SignedInContext): Promise<Transaction> => draftTransaction(context, context.viewer)

const byGrantEvent = perRequest(
  (context) =>
    new DataLoader(async (ids: readonly number[]) => {
      const found = await requestsBehind(context, ids)
      return ids.map((id) => found.get(id) ?? null)
    }),
)

async function termsOf(context: Context, wish: Wish): Promise<RequestTerms | null> {
  const terms = termsFor(await requestables(context), wish)
  return terms ? { longestDays: terms.longest_days } : null
}

const unlessEndless = (end: number): number | null => (end === FOREVER ? null : end)

export const resolvers: Resolvers = {
  Query: {
    requestOptions: chain([mayAsk, async (_, args, context) => requestOptions(await draftOf(context), args)]),
    accessRequest: chain([
      mayAsk,
      (_, { id }, context) => upToDate(context).then(() => visibleRequest(context, id)),
    ]),
    accessRequests: chain([
      mayAsk,
      (_, args, context) => upToDate(context).then(() => listRequests(context, args)),
    ]),
    previewRequest: chain([
      mayAsk,
      async (_, { id, expiresAt }, context) => {
        const tx = await upToDate(context).then(() => draftOf(context))
        return previewChange(tx, (await approvalOf(tx, await decidable(tx, id), expiresAt)).change)
      },
    ]),
  },
  Mutation: {
    setRequestable: chain([
      needs('manage_roles'),
      (_, { input }, context) =>
        transactAsViewer(context, (tx) => setRequestable(tx, input)).then(() => true),
    ]),
    requestAccess: chain([
      mayAsk,
      async (_, { input }, context): Promise<AccessRequest> => {
        const request = await transactAsViewer(context, (tx) => requestAccess(tx, input))
        notify(context, () => letterToDeciders(context, request))
        return request
      },
    ]),
    withdrawRequest: chain([
      mayAsk,
      (_, { id }, context) => transactAsViewer(context, (tx) => withdrawRequest(tx, id)),
    ]),
    decideRequest: chain([
      mayAsk,
      async (_, args, context): Promise<AccessRequest> => {
        const request = await transactAsViewer(context, (tx) => decideRequest(tx, args))
        notify(context, () => letterToRequester(context, request))
        return request
      },
    ]),
  },
  Role: { requestable: ({ id }, _, context) => termsOf(context, { roleId: id }) },
  Team: { requestable: (team, _, context) => termsOf(context, { team }) },
  AccessPeriod: {
    request: ({ grantEventId }, _, context) =>
      grantEventId === null ? null : byGrantEvent(context).load(grantEventId),
  },
  RequestOption: {
    role: async ({ wish }, _, context) => (await rolesOf(context)).get(wish.roleId ?? '') ?? null,
    on: ({ wish }) => (wish.on ? { key: wish.on } : null),
    team: ({ wish }) => wish.team ?? null,
    gives: ({ gives }, _, { policy }) =>
      placedInOrder(
        policy,
        [...gives.keys()].filter((right) => !isEverybodys(right)),
      ),
    longestDays: ({ terms }) => terms.longest_days,
    latestEnd: ({ terms }, _, { now }) => unlessEndless(latestEndUnder(terms, now())),
    heldUntil: ({ held }) => held || null,
  },
  AccessRequest: {
    requester: ({ user_id }, _, context, info) => loadTeammate(context, user_id, info),
    roleId: ({ role_id }) => role_id,
    roleTitle: async ({ role_id }, _, context) =>
      role_id && (await roleHistoryOf(context)).roleTitle(role_id),
    on: ({ resource }) => (resource ? { key: resource } : null),
    team: ({ team_id }, _, context) => (team_id === null ? null : teamOf(context, team_id)),
    expiresAt: ({ expires_at }) => expires_at,
    createdAt: ({ created_at }) => created_at,
    lapsesAt: ({ lapses_at }) => lapses_at,
    closedAt: ({ closed_at }) => closed_at,
    decidedBy: ({ decided_by }, _, context, info) =>
      decided_by === null ? null : loadTeammate(context, decided_by, info),
    grantedUntil: ({ granted_until }) => granted_until,
    changeId: ({ role_change_id }) => (role_change_id === null ? null : String(role_change_id)),
    undone: ({ role_change_id }, _, context) => isReversed(context, role_change_id),
    viewerMayDecide: async ({ id }, _, context) => (await toDecide(context)).has(id),
    async latestEnd(request, _, context): Promise<number | null> {
      if (!(await toDecide(context)).has(request.id)) return null
      const wish =
        request.team_id === null
          ? await wishOf(context, request)
          : { team: await teamOf(context, request.team_id) }
      const allowed = latestEndOf(request, termsFor(await requestables(context), wish), context.now())
      return unlessEndless(
        Math.min(allowed, longestGivenBy(await viewerAsDecider(context), wish, await rolesOf(context))),
      )
    },
  },
  AccessRequestConnection: connectionResolvers,
}
