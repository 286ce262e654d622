import DataLoader from 'dataloader'
import type { Context } from '../../graphql/context.ts'
import { perRequest } from '../../graphql/context.ts'
import { VISITOR } from '../../ledger/caller.ts'
import { countTeamMembers, loadOwnerIds } from '../../ledger/evaluator/counts.ts'
import type { Membership, Team } from '../../ledger/evaluator/teams.ts'
import { loadMemberships, teamsById } from '../../ledger/evaluator/teams.ts'
import { ownershipsOf } from '../../ledger/rules/owners.ts'

const teams = perRequest(
  (context) =>
    new DataLoader<number, Team>(async (ids) => {
      const found = await teamsById(context, ids)
      return ids.map((id) => found.get(id) ?? new Error(`Team ${id} is referred to, but does not exist.`))
    }),
)

const memberships = perRequest(
  (context) =>
    new DataLoader<number, Membership[]>(async (userIds) => {
      const found = await loadMemberships(context, userIds)
      return userIds.map((id) => found.get(id) ?? [])
    }),
)

const counts = perRequest(
  (context) => new DataLoader((ids: readonly number[]) => countTeamMembers(context, ids)),
)
const owners = perRequest((context) => new DataLoader((ids: readonly number[]) => loadOwnerIds(context, ids)))

export function teamOf(context: Context, id: number): Promise<Team> {
  return teams(context).load(id)
}

export function membershipsOf(context: Context, userId: number): Promise<Membership[]> {
  return memberships(context).load(userId)
}

export function memberCountOf(context: Context, { id }: Team): Promise<number> {
  return counts(context).load(id)
}

export function ownerIdsOf(context: Context, { id }: Team): Promise<number[]> {
  return owners(context).load(id)
}

export const ownedTeamIds = perRequest(async (context) =>
  (await ownershipsOf(context, context.viewer ?? VISITOR)).map(({ team }) => team.id),
)
