import DataLoader from 'dataloader'
import type { GraphQLResolveInfo } from 'graphql'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import { assertOwnOr, needs } from '../../graphql/guards.ts'
import { ACTION_TITLES } from '../../ledger/events/actions.ts'
import { notSignedIn } from '../../values/refusal.ts'
import { loadUser, type UserRow } from '../users/index.ts'
import { listEvents } from './list-events.ts'
import { createNarrator } from './narrator.ts'
import { type Phrase, textOf } from './phrases.ts'
import { roleChangesOf } from './role-changes.ts'
import { type EventRow, visibleValues } from './visibility.ts'

const mayRead = needs('view_audit_log')

const phrasesOf = perRequest(
  (context) =>
    new DataLoader<EventRow, Phrase[]>(async (events) => {
      // To a narrator, no viewer means the command line.
      if (!context.viewer) throw notSignedIn()
      return (await createNarrator(context, context.viewer))(events)
    }),
)

function person(id: number | null, context: Context, info: GraphQLResolveInfo): Promise<UserRow> | null {
  if (id === null) return null
  assertOwnOr(context, 'view_users', id)
  return loadUser(context, id, info)
}

export const resolvers: Resolvers = {
  Query: {
    auditEvents: chain([mayRead, (_, args, context) => listEvents(context, args)]),
    auditActions: chain([
      mayRead,
      () => Object.entries(ACTION_TITLES).map(([name, title]) => ({ name, title })),
    ]),
  },
  AuditEvent: {
    actor: (event, _, context, info) => person(event.actor_id, context, info),
    subject: (event, _, context, info) => person(event.subject_id, context, info),
    before: (event, _, { viewer }) => visibleValues(viewer, event).before,
    after: (event, _, { viewer }) => visibleValues(viewer, event).after,
    sentence: async (event, _, context) => textOf(await phrasesOf(context).load(event)),
    phrases: (event, _, context) => phrasesOf(context).load(event),
    roleChange: ({ role_change_id: id }, _, context) =>
      id === null ? null : roleChangesOf(context).load(id),
  },
  AuditEventConnection: connectionResolvers,
}
