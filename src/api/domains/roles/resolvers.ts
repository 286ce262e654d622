import { ADMIN, defaultPolicy } from '../../../policy/index.ts'
import { chain } from '../../../resolvers/index.ts'
import type { FormerRole, Resolvers, RoleOrigin, RoleResolvers } from '../../generated.ts'
import { type Context, perRequest, transactAsViewer } from '../../graphql/context.ts'
import { needs, signedIn } from '../../graphql/guards.ts'
import { roleHistoryOf, rolesOf } from '../../graphql/roles-of.ts'
import type { RoleCounts } from '../../ledger/evaluator/counts.ts'
import { countMembers } from '../../ledger/evaluator/counts.ts'
import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import { changeToRole, loadLoggedChanges } from '../../ledger/history/logged-changes.ts'
import { draftTransaction } from '../../ledger/transaction.ts'
import { loadUser } from '../users/index.ts'
import { createRole, deleteRole, requireRole, updateRole } from './custom-roles.ts'
import { previewRoleUpdate } from './preview-update.ts'
import { typesOf, viewerLoses, viewerResourceTypes, viewersEnds } from './viewers-hold.ts'

const memberCounts = perRequest(countMembers)

async function formerRoles(context: Context): Promise<FormerRole[]> {
  const [history, roles, counts] = await Promise.all([
    roleHistoryOf(context),
    rolesOf(context),
    memberCounts(context),
  ])
  return [...new Set([...history.versions.keys(), ...counts.keys()])]
    .filter((id) => !roles.has(id))
    .map((id) => ({
      id,
      title: history.roleTitle(id),
      custom: history.versions.get(id)?.[0]?.custom ?? false,
      memberCount: (counts.get(id)?.members ?? 0) + (counts.get(id)?.limitedMembers ?? 0),
      teamCount: counts.get(id)?.teams ?? 0,
    }))
    .sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }))
}

function count(which: keyof RoleCounts): RoleResolvers['memberCount'] {
  return chain([
    needs('view_users'),
    async (role, _, context) => (await memberCounts(context)).get(role.id)?.[which] ?? 0,
  ])
}

export const resolvers: Resolvers = {
  Query: {
    roles: chain([signedIn, async (_, __, context) => [...(await rolesOf(context)).values()]]),
    role: chain([signedIn, async (_, { id }, context) => requireRole(await rolesOf(context), id)]),
    formerRoles: chain([needs('view_users'), (_, __, context) => formerRoles(context)]),
    roleEdit: chain([
      needs('manage_roles'),
      async (_, { roleId, version = null }, context) => {
        const [change = null] = await loadLoggedChanges(context, [
          (await changeToRole(context, roleId, version)) ?? 0,
        ])
        return change
      },
    ]),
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
    missingPermissions: (role) => [...role.missing],
    memberCount: count('members'),
    limitedMemberCount: count('limitedMembers'),
    teamCount: count('teams'),
    resourceTypes: typesOf,
    viewerResourceTypes: (role, _, context) => viewerResourceTypes(context, role),
    viewerLoses: (role, { keeping }, context) => viewerLoses(context, role, keeping),
    viewerLacks: (role, { on }, context) =>
      viewersEnds(context, role, on).flatMap(([name, end]) => (end ? [] : name)),
    viewerHoldsUntil(role, { on }, context): number | null {
      const until = Math.min(...viewersEnds(context, role, on).map(([, end]) => end ?? FOREVER))
      return until === FOREVER ? null : until
    },
  },
  RoleUpdateEffect: {
    custodians: (effect, _, context, info) => effect.custodianIds.map((id) => loadUser(context, id, info)),
  },
}
