import { allPermissions } from '../../../policy/index.ts'
import { chain } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import { anyone, needs, signedIn } from '../../graphql/guards.ts'
import { NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change } from '../../ledger/changes/change.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import { previewChange } from '../../ledger/changes/plan.ts'
import { saveChange } from '../../ledger/changes/save.ts'
import { listAdministrators } from '../../ledger/rules/last-admin.ts'
import { draftTransaction, type Transaction } from '../../ledger/transaction.ts'
import { loadUser, requestedStatuses } from '../users/index.ts'
import { changeRoles, requestedChange, saveRoleChange } from './change-roles.ts'
import { effectResolvers } from './effects.ts'
import { requestedUndo } from './undo.ts'
import { userAccess } from './user-access.ts'
import { type ViewerAccess, watchAccess } from './watch-access.ts'

const mayChangeRoles = needs(...NEEDED_TO_CHANGE_ROLES)

const mayChangeStatuses = needs('view_users', 'update_records')

/** What else it takes depends on the change, so `requestedUndo` asks. */
const mayUndo = signedIn

async function previewed(
  context: SignedInContext,
  request: (tx: Transaction) => Promise<Change>,
): Promise<Effect[]> {
  const tx = await draftTransaction(context, context.viewer)
  return (await previewChange(tx, await request(tx))).effects
}

export const resolvers: Resolvers = {
  Query: {
    permissionCheck: chain([
      anyone,
      (_, { permissions }, { viewer }) =>
        permissions.map((permission) => ({ permission, granted: viewer?.holdings.has(permission) ?? false })),
    ]),
    permissions: chain([
      signedIn,
      (_, __, { policy }) =>
        [...allPermissions(policy)].map(
          ([name, { title, description = '', group = 'Other', usefulWith = [] }]) => ({
            name,
            title,
            description,
            group,
            usefulWith: [...usefulWith],
          }),
        ),
    ]),
    previewRoleChange: chain([
      mayChangeRoles,
      (_, { input }, context) => previewed(context, (tx) => requestedChange(tx, input)),
    ]),
    previewUndo: chain([mayUndo, (_, { id }, context) => previewed(context, (tx) => requestedUndo(tx, id))]),
    previewUsersActive: chain([
      mayChangeStatuses,
      (_, { input }, context) => previewed(context, (tx) => requestedStatuses(tx, input)),
    ]),
    administrators: chain([needs('view_users'), (_, __, context) => listAdministrators(context)]),
  },
  Mutation: {
    changeRoles: chain([
      mayChangeRoles,
      (_, { input }, context) => transactAsViewer(context, (tx) => changeRoles(tx, input)),
    ]),
    undoRoleChange: chain([
      mayUndo,
      (_, { id }, context) =>
        transactAsViewer(context, async (tx) => saveRoleChange(tx, await requestedUndo(tx, id))),
    ]),
    setUsersActive: chain([
      mayChangeStatuses,
      (_, { input }, context) =>
        transactAsViewer(
          context,
          async (tx) => (await saveChange(tx, await requestedStatuses(tx, input))).effects,
        ),
    ]),
  },
  Subscription: {
    accessChanged: {
      subscribe: chain([anyone, (_, __, context) => watchAccess(context, context.viewer)]),
      resolve: (access: ViewerAccess) => access,
    },
  },
  User: userAccess,
  Administrator: { user: ({ id }, _, context, info) => loadUser(context, id, info) },
  RoleChangeEffect: effectResolvers,
}
