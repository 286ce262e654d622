import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { perRequest, transactAsViewer } from '../../graphql/context.ts'
import { assertOwnOr, needs } from '../../graphql/guards.ts'
import { VISITOR } from '../../ledger/caller.ts'
import { draftTransaction } from '../../ledger/transaction.ts'
import { loadSecondFactor } from '../sign-in/index.ts'
import { loadUser, type UserRow } from '../users/index.ts'
import { inviteUser, renewInvitation, withdrawInvitation } from './invite.ts'
import { inviteByFile, inviteByMail, NEEDED_TO_INVITE_EXISTING, sortInvitees } from './invite-many.ts'
import { deliver } from './issued-link.ts'
import { findInvitation, listInvitations, stateOf } from './pending.ts'
import { createSignInLink, resetSignIn } from './sign-in-link.ts'

const mayInvite = needs('invite_users')
const mayInviteExisting = needs(...NEEDED_TO_INVITE_EXISTING)
const visitorsDraft = perRequest((context) => draftTransaction(context, VISITOR))

export const resolvers: Resolvers = {
  Query: {
    invitations: chain([mayInvite, (_, args, context) => listInvitations(context, context.viewer, args)]),
    invitation: chain([
      mayInvite,
      (_, { userId }, context) => findInvitation(context, context.viewer, userId),
    ]),
    previewInvitations: chain([
      mayInviteExisting,
      async (_, choice, context) => sortInvitees(await draftTransaction(context, context.viewer), choice),
    ]),
  },
  Mutation: {
    inviteUsers: chain([
      mayInviteExisting,
      (_, { by, ...choice }, context) => (by === 'MAIL' ? inviteByMail : inviteByFile)(context, choice),
    ]),
    inviteUser: chain([
      mayInvite,
      (_, { input }, context) => deliver(context, (tx) => inviteUser(tx, input)),
    ]),
    renewInvitation: chain([
      mayInvite,
      (_, { userId }, context) => deliver(context, (tx) => renewInvitation(tx, userId)),
    ]),
    withdrawInvitation: chain([
      mayInvite,
      async (_, { userId, reason }, context) => {
        await transactAsViewer(context, (tx) => withdrawInvitation(tx, userId, reason))
        return userId
      },
    ]),
    createSignInLink: chain([
      needs('update_records'),
      (_, { userId }, context) => deliver(context, (tx) => createSignInLink(tx, userId, context)),
    ]),
    resetSignIn: chain([
      needs('update_records'),
      (_, { userId }, context) => deliver(context, (tx) => resetSignIn(tx, userId, context)),
    ]),
  },
  Invitees: {
    invitable: ({ invitable }, _, context, info) => invitable.map(({ id }) => loadUser(context, id, info)),
  },
  InvitationBatch: {
    notMailed: ({ notMailedIds }, _, context, info) => notMailedIds.map((id) => loadUser(context, id, info)),
  },
  SignInLink: {
    needsCode: async ({ userId }, _, context) => (await loadSecondFactor(context, userId)) !== null,
  },
  Invitation: {
    // No guard: whoever gets this far holds a link that signs in as the user.
    user: ({ userId }, _, context, info) => loadUser(context, userId, info),
  },
  PendingInvitation: {
    state: async (invitation, _, context) => stateOf(await visitorsDraft(context), invitation),
    expiresAt: ({ link }) => link?.expires_at ?? null,
    user: chain([needs('view_users'), ({ id }, _, context, info) => loadUser(context, id, info)]),
    invitedBy({ link }, _, context, info): Promise<UserRow> | null {
      if (!link?.issuer_id) return null
      assertOwnOr(context, 'view_users', link.issuer_id)
      return loadUser(context, link.issuer_id, info)
    },
  },
  PendingInvitationConnection: connectionResolvers,
}
