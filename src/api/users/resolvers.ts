import { chain, connectionResolvers } from '../../resolvers/index.ts'
import { loadSubject } from '../access/subjects.ts'
import type { Resolvers } from '../generated.ts'
import { changeAsViewer } from '../graphql/context.ts'
import { anyone, needs, signedIn } from '../graphql/guards.ts'
import { setUserActive, updateProfile, updateUser } from './edit-user.ts'
import { findVisibleUserId } from './find-user.ts'
import { listUsers } from './list-users.ts'
import { loadUser, loadUserAsSeenBy, userProjection } from './load-user.ts'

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
      async (_, { id, input }, context, info) => {
        const { viewer } = context
        await changeAsViewer(context, async (change) =>
          updateUser(change, await loadSubject(change, id), input),
        )
        return loadUserAsSeenBy(viewer, context, Number(id), info)
      },
    ]),
    setUserActive: chain([
      needs('update_records'),
      async (_, { id, active }, context, info) => {
        const { viewer } = context
        await changeAsViewer(context, async (change) =>
          setUserActive(change, await loadSubject(change, id), active),
        )
        return loadUserAsSeenBy(viewer, context, Number(id), info)
      },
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
