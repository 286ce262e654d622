import type { GraphQLResolveInfo } from 'graphql'
import { chain, connectionResolvers } from '../../resolvers/index.ts'
import type { Change } from '../access/change.ts'
import { loadSubject, type Subject } from '../access/subjects.ts'
import type { Resolvers } from '../generated.ts'
import { changeAsViewer, type SignedInContext } from '../graphql/context.ts'
import { anyone, needs, signedIn } from '../graphql/guards.ts'
import { setUserActive, updateProfile, updateUser } from './edit-user.ts'
import { findVisibleUserId } from './find-user.ts'
import { listUsers } from './list-users.ts'
import { loadUser, loadUserAsSeenBy, type UserRow, userProjection } from './load-user.ts'

/** The answer is held to what the editor could see before the edit, which may have ended their own access. */
async function edited(
  context: SignedInContext,
  id: string,
  info: GraphQLResolveInfo,
  edit: (change: Change, user: Subject) => Promise<void>,
): Promise<UserRow> {
  const editor = context.viewer
  await changeAsViewer(context, async (change) => edit(change, await loadSubject(change, id)))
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
        edited(context, id, info, (change, user) => updateUser(change, user, input)),
    ]),
    setUserActive: chain([
      needs('update_records'),
      (_, { id, active }, context, info) =>
        edited(context, id, info, (change, user) => setUserActive(change, user, active)),
    ]),
    updateAccount: chain([
      needs('update_personal_account'),
      async (_, { name }, context, info) => {
        const { id } = context.viewer
        await changeAsViewer(context, (change) => updateProfile(change, id, { name }))
        return loadUser(context, id, info)
      },
    ]),
  },
  User: userProjection.resolvers.User,
  UserConnection: connectionResolvers,
}
