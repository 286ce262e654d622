import type { GraphQLResolveInfo } from 'graphql'
import { chain, connectionResolvers, select } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import { anyone, needs, signedIn } from '../../graphql/guards.ts'
import { maySeeUser } from '../../ledger/caller.ts'
import { standingAt } from '../../ledger/evaluator/one-person.ts'
import { loadPerson, type Person } from '../../ledger/evaluator/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { forbidden } from '../../values/refusal.ts'
import { setLeavingDate, setUserActive, updateUser } from './edit-user.ts'
import { findVisibleUser } from './find-user.ts'
import { listUsers } from './list-users.ts'
import { loadHolder, loadUser, type UserRow, userProjection } from './load-user.ts'
import { waysIn } from './way-in.ts'

/** Being allowed to change someone is not being allowed to read them. That is asked first, so a refusal saves nothing. */
async function edited(
  context: SignedInContext,
  id: string,
  info: GraphQLResolveInfo,
  edit: (tx: Transaction, user: Person) => Promise<void>,
): Promise<UserRow> {
  const readsUser = select(info).fields({ exclude: ['id', '__typename'] }).length > 0
  await transactAsViewer(context, async (tx) => {
    if (readsUser && !maySeeUser(tx.caller, rowId(id))) throw forbidden('view_users')
    await edit(tx, await loadPerson(tx, id))
  })
  return loadUser(context, Number(id), info)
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
        loadHolder(context, await findVisibleUser(context, context.viewer, key, context.source), info),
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
      (_, { id, active, reason }, context, info) =>
        edited(context, id, info, (tx, user) => setUserActive(tx, user, active, reason)),
    ]),
    setLeavingDate: chain([
      needs('update_records'),
      (_, { id, leavesAt = null, reason }, context, info) =>
        edited(context, id, info, (tx, user) => setLeavingDate(tx, user, leavesAt, reason)),
    ]),
    updateAccount: chain([
      needs('update_personal_account'),
      async (_, { name }, context, info) => {
        const { id } = context.viewer
        await transactAsViewer(context, async (tx) => updateUser(tx, await loadPerson(tx, id), { name }))
        return loadUser(context, id, info)
      },
    ]),
  },
  User: {
    ...userProjection.resolvers.User,
    status: (user, _, { now }) => standingAt(user, now()).status,
    erased: (user) => user.erased_at !== null,
    wayIn: ({ id }, _, context) => waysIn(context).load(id),
  },
  UserConnection: connectionResolvers,
}
