import { ADMIN, defaultPolicy } from '../../../policy/index.ts'
import { chain } from '../../../resolvers/index.ts'
import type { Resolvers, RoleOrigin } from '../../generated.ts'
import { perRequest, transactAsViewer } from '../../graphql/context.ts'
import { needs, signedIn } from '../../graphql/guards.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { FOREVER } from '../../ledger/holdings.ts'
import { draftTransaction } from '../../ledger/transaction.ts'
import { loadUser } from '../users/index.ts'
import { createRole, deleteRole, updateRole } from './custom-roles.ts'
import { requireRole } from './edit-rules.ts'
import { countMembers } from './members.ts'
import { previewRoleUpdate } from './preview-update.ts'

const memberCounts = perRequest(countMembers)

export const resolvers: Resolvers = {
  Query: {
    roles: chain([signedIn, async (_, __, context) => [...(await rolesOf(context)).values()]]),
    role: chain([signedIn, async (_, { id }, context) => requireRole(await rolesOf(context), id)]),
    previewRoleUpdate: chain([
      needs('manage_roles', 'view_users'),
      async (_, { id, permissions }, context) =>
        previewRoleUpdate(await draftTransaction(context, context.viewer), id, permissions),
    ]),
  },
  Mutation: {
    createRole: chain([
      needs('manage_roles'),
      (_, { input }, context) => transactAsViewer(context, (tx) => createRole(tx, input)),
    ]),
    updateRole: chain([
      needs('manage_roles'),
      (_, { id, version, input }, context) =>
        transactAsViewer(context, (tx) => updateRole(tx, id, version, input)),
    ]),
    deleteRole: chain([
      needs('manage_roles'),
      async (_, { id }, context) => {
        await transactAsViewer(context, (tx) => deleteRole(tx, id))
        return id
      },
    ]),
  },
  Role: {
    origin(role, _, { policy }): RoleOrigin {
      if (role.custom) return 'CUSTOM'
      if (role.id === ADMIN) return 'BUILT_IN'
      return policy === defaultPolicy ? 'DEFAULT_POLICY' : 'POLICY_FILE'
    },
    memberCount: chain([
      needs('view_users'),
      async (role, _, context) => (await memberCounts(context)).get(role.id) ?? 0,
    ]),
    viewerLacks: (role, _, { viewer }) =>
      role.permissions.filter((permission) => !viewer?.holdings.has(permission)),
    viewerHoldsUntil(role, _, { viewer }): number | null {
      const until = Math.min(
        ...role.permissions.map((permission) => viewer?.holdings.get(permission) ?? FOREVER),
      )
      return until === FOREVER ? null : until
    },
  },
  RoleUpdateEffect: {
    custodians: async (effect, _, context, info) =>
      (await effect.custodianIds()).map((id) => loadUser(context, id, info)),
  },
}
