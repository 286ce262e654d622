import { allow, chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { QueryTeamArgs, Resolvers } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import { needs, signedIn } from '../../graphql/guards.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { holds, VISITOR } from '../../ledger/caller.ts'
import { saveChange, saveNumbered } from '../../ledger/changes/save.ts'
import { withRoles } from '../../ledger/evaluator/one-person.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import { findTeam, loadTeam } from '../../ledger/evaluator/teams.ts'
import { rowId } from '../../values/id.ts'
import { badInput, forbidden, quoted, refusal } from '../../values/refusal.ts'
import { loadTeammate } from '../users/index.ts'
import { requestedMembers } from './change-members.ts'
import { createTeam, requestedDeletion, updateTeam } from './define-team.ts'
import { linkTeam } from './groups-claim.ts'
import { listMembers } from './list-members.ts'
import { listTeams } from './list-teams.ts'
import { memberCountOf, membershipsOf, ownedTeamIds, ownerIdsOf } from './loaders.ts'

const mayDefine = needs('manage_roles')

const seesTeams = ({ viewer }: Context): boolean => holds(viewer ?? VISITOR, 'view_users')

const seesMembers = allow(
  async (team: Team, _, context: Context) =>
    seesTeams(context) || (await ownedTeamIds(context)).includes(team.id),
  () => forbidden('view_users'),
)

const seesGrants = allow(
  async (team: Team, _, context: Context) =>
    seesTeams(context) ||
    (await membershipsOf(context, context.viewer?.id ?? 0)).some((own) => own.team.id === team.id),
  () => forbidden('view_users'),
)

/** Without view_users, every other team is FORBIDDEN whether or not it exists, so that asking reveals nothing. */
async function visibleTeam(context: Context, { id, name }: QueryTeamArgs): Promise<Team> {
  if ((typeof id === 'string') === (typeof name === 'string'))
    throw badInput('id', 'Give either an id or a name.')
  const named = typeof name === 'string' ? await findTeam(context, name) : undefined
  if (!seesTeams(context) && !(await ownedTeamIds(context)).includes(named?.id ?? rowId(id ?? '')))
    throw forbidden('view_users')
  if (typeof id === 'string') return loadTeam(context, id)
  if (named) return named
  throw refusal('NOT_FOUND', `There is no team called ${quoted(name ?? '')}.`)
}

export const resolvers: Resolvers = {
  Query: {
    team: chain([signedIn, (_, args, context) => visibleTeam(context, args)]),
    teams: chain([signedIn, (_, args, context) => listTeams(context, args)]),
  },
  Mutation: {
    createTeam: chain([
      mayDefine,
      (_, { input }, context) => transactAsViewer(context, (tx) => createTeam(tx, input)),
    ]),
    updateTeam: chain([
      mayDefine,
      (_, { id, input }, context) => transactAsViewer(context, (tx) => updateTeam(tx, id, input)),
    ]),
    deleteTeam: chain([
      mayDefine,
      async (_, { id }, context) => {
        await transactAsViewer(context, async (tx) => saveChange(tx, await requestedDeletion(tx, id)))
        return id
      },
    ]),
    linkTeam: chain([
      mayDefine,
      (_, { id, group = null }, context) =>
        transactAsViewer(context, (tx) =>
          linkTeam(tx, Boolean(context.singleSignOn?.groupsClaim), id, group),
        ),
    ]),
    changeMembers: chain([
      // An owner needs no permission, so `requestedMembers` asks.
      signedIn,
      (_, { input }, context) =>
        transactAsViewer(context, async (tx) => saveNumbered(tx, await requestedMembers(tx, input))),
    ]),
  },
  User: {
    memberships: async ({ id }, _, context) =>
      (await membershipsOf(context, id))
        .map((membership) => ({ ...membership, id }))
        .sort((a, b) => a.team.name.localeCompare(b.team.name, 'en', { numeric: true })),
  },
  Team: {
    grants: chain([seesGrants, async (team, _, context) => withRoles(team.grants, await rolesOf(context))]),
    members: chain([seesMembers, (team, args, context) => listMembers(context, team, args)]),
    memberCount: chain([seesMembers, (team, _, context) => memberCountOf(context, team)]),
    owners: chain([
      seesMembers,
      async (team, _, context, info) =>
        (await ownerIdsOf(context, team)).map((id) => loadTeammate(context, id, info)),
    ]),
    claimGroup: chain([needs('view_users'), (team) => team.claimGroup]),
    viewerOwns: async ({ id }, _, context) => (await ownedTeamIds(context)).includes(id),
  },
  Member: { user: ({ id }, _, context, info) => loadTeammate(context, id, info) },
  TeamConnection: connectionResolvers,
  MemberConnection: connectionResolvers,
}
