import DataLoader from 'dataloader'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { perRequest } from '../../graphql/context.ts'
import { needs } from '../../graphql/guards.ts'
import { loadUser } from '../users/index.ts'
import { type LockOut, lackedResources, listLockOuts, lockOutTotals, softReleases } from './releases.ts'
import { reportDenial } from './report-denial.ts'

const totalsOf = perRequest(
  (context) =>
    new DataLoader((permissions: readonly string[]) =>
      Promise.all(permissions.map((permission) => lockOutTotals(context, permission))),
    ),
)

export const resolvers: Resolvers = {
  Query: {
    softReleases: chain([
      needs('view_audit_log'),
      (_, { permission }, context) =>
        softReleases(context).filter((release) => !permission || release.permission === permission),
    ]),
  },
  Mutation: {
    reportDenial: chain([
      needs('view_users'),
      (_, { input }, context) => reportDenial(context, context.viewer, input),
    ]),
  },
  SoftRelease: {
    userCount: async ({ permission }, _, context) => (await totalsOf(context).load(permission)).users,
    denialCount: async ({ permission }, _, context) => (await totalsOf(context).load(permission)).times,
    lockOuts: chain([
      needs('view_users'),
      ({ permission }, args, context) => listLockOuts(context, permission, args),
    ]),
  },
  LockOut: {
    user: ({ id }, _, context, info) => loadUser(context, id, info),
    resources: async (lockOut, _, context) =>
      (await lackedResources(context, lockOut)).map((key) => ({ key })),
    denialCount: ({ times }: LockOut) => times,
  },
  LockOutConnection: connectionResolvers,
}
