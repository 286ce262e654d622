import type { GraphQLResolveInfo } from 'graphql'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import { anyone, needs, signedIn } from '../../graphql/guards.ts'
import { loadPerson, type Person } from '../../ledger/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { setUserActive, updateProfile, updateUser } from './edit-user.ts'
import { findVisibleUserId } from './find-user.ts'
import { listUsers } from './list-users.ts'
import { loadUser, loadUserAsSeenBy, type UserRow, userProjection } from './load-user.ts'

/** The answer is held to what the editor could see before the edit, which may have ended their own access. */
async function edited(
  context: SignedInContext,
  id: string,
  info: GraphQLResolveInfo,
  edit: (tx: Transaction, user: Person) => Promise<void>,
): Promise<UserRow> {
  const editor = context.viewer
  await transactAsViewer(context, async (tx) => edit(tx, await loadPerson(tx, id)))
  return loadUserAsSeenBy(editor, context, Number(id), info)
}

export const resolvers: Resolvers = {
  Query: {
    me: chain([
      anyone,
      (_, __, context, info) => context.viewer && loadUser(context, context.viewer.id, info),
    ]),
    user: chain([
      signedIn,
      async (_, key, context, info) =>
        loadUser(context, await findVisibleUserId(context, context.viewer, key), info),
    ]),
    users: chain([needs('view_users'), (_, args, context, info) => listUsers(context, args, info)]),
  },
  Mutation: {
    updateUser: chain([
      needs('update_records'),
      (_, { id, input }, context, info) =>
        edited(context, id, info, (tx, user) => updateUser(tx, user, input)),
    ]),
    setUserActive: chain([
      needs('update_records'),
      (_, { id, active }, context, info) =>
        edited(context, id, info, (tx, user) => setUserActive(tx, user, active)),
    ]),
    updateAccount: chain([
      needs('update_personal_account'),
      async (_, { name }, context, info) => {
        const { id } = context.viewer
        await transactAsViewer(context, (tx) => updateProfile(tx, id, { name }))
        return loadUser(context, id, info)
      },
    ]),
  },
  User: userProjection.resolvers.User,
  UserConnection: connectionResolvers,
}
