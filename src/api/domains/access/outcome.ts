import type { ChangeOutcomeResolvers, TeamEffectResolvers } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { lostByViewer } from '../../graphql/viewer-loss.ts'
import { maySeeUser, VISITOR } from '../../ledger/caller.ts'
import { openedGrants } from '../../ledger/changes/edit-grants.ts'
import type { Effect } from '../../ledger/changes/effect.ts'
import { effectIn } from '../../ledger/changes/effect.ts'
import type { Plan } from '../../ledger/changes/plan.ts'
import type { Right } from '../../ledger/evaluator/holdings.ts'
import { withRoles } from '../../ledger/evaluator/one-person.ts'
import { rolesNotIn } from '../../ledger/grants.ts'
import { groupBy } from '../../values/lists.ts'
import { isChanged } from './effects.ts'
import type { PlacedRight } from './rights.ts'
import { placedInOrder } from './rights.ts'

const LISTED = 200

export type Outcome = Pick<Plan, 'effects' | 'teams'>

/** An owner without view_users is told what the team gives and takes, and nothing of what else a person has. */
function asSeenBy({ viewer }: Context, effects: Effect[]): Effect[] {
  return effects.map((effect) => {
    if (maySeeUser(viewer ?? VISITOR, effect.before.id)) return effect
    const { edit, before, roles, endsSignInsSince } = effect
    const named = [...(edit.leave ?? []), ...(edit.join ?? []).map(({ team }) => team)].map(({ id }) => id)
    const person = {
      ...before,
      grants: [],
      memberships: before.memberships.filter(({ team }) => named.includes(team.id)),
    }
    const seen = effectIn({ roles })({ ...edit, person })
    return { ...seen, endsSignInsSince }
  })
}

/** Those who come with a warning stand first, so that none is cut off, and then those for whom something differs. */
function firstOf(effects: Effect[]): Effect[] {
  if (effects.length <= LISTED) return effects
  const ranked = groupBy(effects, ({ custodians, gained, lost }) =>
    custodians.length > 0 ? 0 : gained.length + lost.length > 0 ? 1 : 2,
  )
  return ([0, 1, 2] as const).flatMap((rank) => ranked.get(rank) ?? []).slice(0, LISTED)
}

/** A change to people's own roles lists everybody, as it always has. One that concerns a team lists the first. */
export function listedEffects(context: Context, { effects, teams }: Outcome): Effect[] {
  const concernsTeam = teams.length > 0 || effects.some(({ edit }) => edit.join?.length || edit.leave?.length)
  return asSeenBy(context, concernsTeam ? firstOf(effects) : effects)
}

function counted(
  context: Context,
  { effects }: Outcome,
  side: 'gained' | 'lost',
): (Omit<PlacedRight, 'right'> & { userCount: number })[] {
  // People who are alike share one list, so each list is gone through once.
  const present = asSeenBy(context, effects).filter(
    ({ before, after }) => before.status !== 'DEACTIVATED' || after.status !== 'DEACTIVATED',
  )
  const counts = new Map<Right, number>()
  for (const [rights, alike] of groupBy(present, (effect) => effect[side]))
    for (const right of rights) counts.set(right, (counts.get(right) ?? 0) + alike.length)
  return placedInOrder(context.policy, counts.keys()).map(({ right, ...placing }) => ({
    ...placing,
    userCount: counts.get(right) ?? 0,
  }))
}

export const outcomeResolvers: ChangeOutcomeResolvers = {
  userCount: ({ effects }) => effects.length,
  changedCount: ({ effects }) =>
    effects.filter((effect) => isChanged(effect) || effect.gained.length + effect.lost.length > 0).length,
  effects: (outcome, _, context) => listedEffects(context, outcome),
  gained: (outcome, _, context) => counted(context, outcome, 'gained'),
  lost: (outcome, _, context) => counted(context, outcome, 'lost'),
  viewerLoses: ({ effects }, _, context) => lostByViewer(context, effects),
}

export const teamEffectResolvers: TeamEffectResolvers = {
  team: ({ after }) => after,
  openedGrants: ({ before, after, roles }) => withRoles(rolesNotIn(after.grants, before.grants), roles.after),
  redatedGrants: (effect) =>
    withRoles(
      rolesNotIn(openedGrants(effect), rolesNotIn(effect.after.grants, effect.before.grants)),
      effect.roles.after,
    ),
  closedGrants: ({ before, after, roles }) =>
    withRoles(rolesNotIn(before.grants, after.grants), roles.before),
}
