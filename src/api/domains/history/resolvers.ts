import DataLoader from 'dataloader'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { needs } from '../../graphql/guards.ts'
import { roleHistoryOf } from '../../graphql/roles-of.ts'
import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import { hashSecret } from '../../values/secrets.ts'
import { type EventRow, loadEvents, narrationOf } from '../audit/index.ts'
import { teamOf } from '../teams/index.ts'
import { loadUser, type UserRow } from '../users/index.ts'
import { listPeriods } from './list-periods.ts'
import { causeAmong, NEEDED_FOR_HISTORY, pastAccess } from './past-access.ts'

const mayRead = needs(...NEEDED_FOR_HISTORY)

const events = perRequest((context) => new DataLoader((ids: readonly number[]) => loadEvents(context, ids)))

async function eventOf(id: number | null, context: Context): Promise<EventRow | null> {
  return id === null ? null : events(context).load(id)
}

export const resolvers: Resolvers = {
  Query: {
    accessHistory: chain([
      mayRead,
      async (_, args, context) =>
        listPeriods(context, await pastAccess(context, await roleHistoryOf(context), args.filter), args),
    ]),
    accessHistorySureFrom: chain([
      mayRead,
      async (_, __, context) => (await roleHistoryOf(context)).sureFrom,
    ]),
  },
  AccessPeriod: {
    // One grant gives other periods for another permission, and other names for another date.
    id: ({ grantId, userId, start, end, name, email, roleTitle, teamName }) =>
      hashSecret(JSON.stringify([grantId, userId, start, end, name, email, roleTitle, teamName])).slice(
        0,
        20,
      ),
    user: ({ userId }, _, context, info) => loadUser(context, userId, info),
    team: ({ teamId }, _, context) => (teamId === null ? null : teamOf(context, teamId)),
    on: ({ on }) => (on ? { key: on } : null),
    from: ({ start }) => start,
    until: ({ end }) => (end === FOREVER ? null : end),
    async grantedBy({ grantEventId }, _, context, info): Promise<UserRow | null> {
      const actorId = (await eventOf(grantEventId, context))?.actor_id
      return actorId ? loadUser(context, actorId, info) : null
    },
    async grantedByName({ grantEventId }, _, context): Promise<string | null> {
      const event = await eventOf(grantEventId, context)
      return event && (await narrationOf(context, event)).by
    },
    reason: async ({ grantEventId }, _, context) => (await eventOf(grantEventId, context))?.reason ?? null,
    startedBy: async ({ startEventId, grantEventId }, _, context) =>
      causeAmong(await eventOf(startEventId, context), await eventOf(grantEventId, context)),
  },
  AccessPeriodConnection: connectionResolvers,
}
