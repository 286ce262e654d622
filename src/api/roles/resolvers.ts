import { ADMIN, defaultPolicy } from '../../policy/index.ts'
import { chain } from '../../resolvers/index.ts'
import { draftChange } from '../access/change.ts'
import { FOREVER } from '../access/holdings.ts'
import type { Resolvers, RoleOrigin } from '../generated.ts'
import { changeAsViewer, perRequest } from '../graphql/context.ts'
import { needs, signedIn } from '../graphql/guards.ts'
import { loadUser } from '../users/load-user.ts'
import { createRole, deleteRole, updateRole } from './custom-roles.ts'
import { requireRole } from './edit-rules.ts'
import { countMembers } from './members.ts'
import { previewRoleUpdate } from './preview-update.ts'
import { rolesOf } from './roles-of.ts'

const memberCounts = perRequest(countMembers)

export const resolvers: Resolvers = {
  Query: {
    roles: chain([signedIn, async (_, __, context) => [...(await rolesOf(context)).values()]]),
    role: chain([signedIn, async (_, { id }, context) => requireRole(await rolesOf(context), id)]),
    previewRoleUpdate: chain([
      needs('manage_roles', 'view_users'),
      async (_, { id, permissions }, context) =>
        previewRoleUpdate(await draftChange(context, context.viewer), id, permissions),
    ]),
  },
  Mutation: {
    createRole: chain([
      needs('manage_roles'),
      (_, { input }, context) => changeAsViewer(context, (change) => createRole(change, input)),
    ]),
    updateRole: chain([
      needs('manage_roles'),
      (_, { id, version, input }, context) =>
        changeAsViewer(context, (change) => updateRole(change, id, version, input)),
    ]),
    deleteRole: chain([
      needs('manage_roles'),
      async (_, { id }, context) => {
        await changeAsViewer(context, (change) => deleteRole(change, id))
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
