import { allPermissions } from '../../../policy/index.ts'
import { chain } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import { anyone, needs, signedIn } from '../../graphql/guards.ts'
import { draftTransaction } from '../../ledger/transaction.ts'
import { NEEDED_TO_CHANGE_ROLES } from '../../ledger/viewer.ts'
import { changeRoles, previewRoleChange } from './change-roles.ts'
import { effects } from './effects.ts'
import { undoRoleChange } from './undo.ts'
import { userAccess } from './user-access.ts'
import { type ViewerAccess, watchAccess } from './watch-access.ts'

const mayChangeRoles = needs(...NEEDED_TO_CHANGE_ROLES)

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
        [...allPermissions(policy)].map(([name, { title, description = '', group = 'Other' }]) => ({
          name,
          title,
          description,
          group,
        })),
    ]),
    previewRoleChange: chain([
      mayChangeRoles,
      async (_, { input }, context) =>
        previewRoleChange(await draftTransaction(context, context.viewer), input),
    ]),
  },
  Mutation: {
    changeRoles: chain([
      mayChangeRoles,
      (_, { input }, context) => transactAsViewer(context, (tx) => changeRoles(tx, input)),
    ]),
    undoRoleChange: chain([
      mayChangeRoles,
      (_, { id }, context) => transactAsViewer(context, (tx) => undoRoleChange(tx, id)),
    ]),
  },
  Subscription: {
    accessChanged: {
      subscribe: chain([anyone, (_, __, context) => watchAccess(context, context.viewer)]),
      resolve: (access: ViewerAccess) => access,
    },
  },
  User: userAccess,
  RoleChange: { effects: ({ regrants }) => regrants },
  RoleChangeEffect: effects,
}
