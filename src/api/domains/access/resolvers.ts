import { chain } from '../../../resolvers/index.ts'
import type { PermissionVerdict, QueryPermissionCheckArgs, Resolvers } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { countChecks, type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import { anyone, needs, signedIn } from '../../graphql/guards.ts'
import { NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change } from '../../ledger/changes/change.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import type { Plan } from '../../ledger/changes/plan.ts'
import { previewChange } from '../../ledger/changes/plan.ts'
import type { NumberedChange } from '../../ledger/changes/save.ts'
import { saveChange, saveNumbered } from '../../ledger/changes/save.ts'
import { permissionsIn } from '../../ledger/evaluator/catalogue.ts'
import { covers } from '../../ledger/evaluator/holdings.ts'
import { placed } from '../../ledger/resource-key.ts'
import { requestedResource } from '../../ledger/resources.ts'
import { listAdministrators } from '../../ledger/rules/last-admin.ts'
import { draftTransaction, type Transaction } from '../../ledger/transaction.ts'
import { loadUser, requestedStatuses } from '../users/index.ts'
import { requestedChange } from './change-roles.ts'
import { effectResolvers, grantResolvers } from './effects.ts'
import { listedEffects, outcomeResolvers, teamEffectResolvers } from './outcome.ts'
import { requested } from './requested.ts'
import { permittedResources } from './rights.ts'
import { requestedUndo } from './undo.ts'
import { inactiveAmong, userAccess } from './user-access.ts'
import { type ViewerAccess, watchAccess } from './watch-access.ts'

const mayGrant = needs(...NEEDED_TO_CHANGE_ROLES)

const mayChangeStatuses = needs('view_users', 'update_records')

/** What else it takes depends on the change, so `requested` and `requestedUndo` ask. */
const mayAsk = signedIn

async function planned(
  context: SignedInContext,
  request: (tx: Transaction) => Promise<Change>,
): Promise<Plan> {
  const tx = await draftTransaction(context, context.viewer)
  return previewChange(tx, await request(tx))
}

async function previewed(
  context: SignedInContext,
  request: (tx: Transaction) => Promise<Change>,
): Promise<Effect[]> {
  return listedEffects(context, await planned(context, request))
}

function saved(
  context: SignedInContext,
  request: (tx: Transaction) => Promise<Change>,
): Promise<NumberedChange> {
  return transactAsViewer(context, async (tx) => saveNumbered(tx, await request(tx)))
}

function verdictsOf(context: Context, args: QueryPermissionCheckArgs): PermissionVerdict[] {
  const { viewer, policy } = context
  countChecks(context, args.permissions.length)
  const on = requestedResource(policy, args.on)
  return args.permissions.map((permission) => ({
    permission,
    granted: viewer !== null && covers(viewer.holdings, placed(permission, on)),
  }))
}

export const resolvers: Resolvers = {
  Query: {
    permissionCheck: chain([anyone, (_, args, context) => verdictsOf(context, args)]),
    resourcesWith: chain([
      anyone,
      (_, { permission }, { viewer }) => permittedResources(viewer?.holdings ?? new Map(), permission),
    ]),
    permissions: chain([
      signedIn,
      (_, __, { policy }) =>
        [...permissionsIn(policy)].map(
          ([name, { title, description = '', group = 'Other', usefulWith = [], on }]) => ({
            name,
            title,
            description,
            group,
            on,
            usefulWith: [...usefulWith],
          }),
        ),
    ]),
    previewRoleChange: chain([
      mayGrant,
      (_, { input }, context) => previewed(context, (tx) => requestedChange(tx, input)),
    ]),
    previewChange: chain([
      mayAsk,
      (_, { change }, context) => planned(context, (tx) => requested(tx, change)),
    ]),
    previewUndo: chain([mayAsk, (_, { id }, context) => previewed(context, (tx) => requestedUndo(tx, id))]),
    previewUsersActive: chain([
      mayChangeStatuses,
      (_, { input }, context) => previewed(context, (tx) => requestedStatuses(tx, input)),
    ]),
    administrators: chain([needs('view_users'), (_, __, context) => listAdministrators(context)]),
  },
  Mutation: {
    changeRoles: chain([
      mayGrant,
      (_, { input }, context) => saved(context, (tx) => requestedChange(tx, input)),
    ]),
    undoRoleChange: chain([mayAsk, (_, { id }, context) => saved(context, (tx) => requestedUndo(tx, id))]),
    applyChange: chain([mayAsk, (_, { change }, context) => saved(context, (tx) => requested(tx, change))]),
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
      subscribe: chain([
        anyone,
        // Not the whole context, which the stream would keep for as long as it is open.
        (_, __, { db, scans, dialect, policy, now, notices, viewer }) =>
          watchAccess({ db, scans, dialect, policy, now, notices }, viewer?.credential.id),
      ]),
      resolve: (access: ViewerAccess) => access,
    },
  },
  User: userAccess,
  Administrator: { user: ({ id }, _, context, info) => loadUser(context, id, info) },
  Team: {
    inactiveGrants: chain([needs('view_users'), ({ grants }, _, context) => inactiveAmong(grants, context)]),
  },
  RoleGrant: grantResolvers,
  RoleChange: {
    effects: (change, _, context) => listedEffects(context, change),
    userCount: ({ effects }) => effects.length,
    outcome: (change) => change,
  },
  RoleChangeEffect: effectResolvers,
  ChangeOutcome: outcomeResolvers,
  TeamEffect: teamEffectResolvers,
}
