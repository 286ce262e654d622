import type { GraphQLResolveInfo } from 'graphql'
import { chain, connectionResolvers } from '../../../resolvers/index.ts'
import type { AuditSource, Resolvers } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { assertOwnOr, needs } from '../../graphql/guards.ts'
import { VISITOR } from '../../ledger/caller.ts'
import { ACTION_TITLES } from '../../ledger/events/actions.ts'
import { teamOf } from '../teams/index.ts'
import { loadUser, type UserRow } from '../users/index.ts'
import { batchOf } from './batch-of.ts'
import { changeOf } from './change-of.ts'
import { listEvents } from './list-events.ts'
import { narrationOf } from './narration-of.ts'
import { textOf } from './phrases.ts'
import { type EventRow, visibleTokenName, visibleValues } from './visibility.ts'

const mayRead = needs('view_audit_log')

const SOURCES: Record<NonNullable<EventRow['source']>, AuditSource> = {
  token: 'TOKEN',
  'set-up': 'SET_UP',
  server: 'SERVER',
  visitor: 'VISITOR',
  directory: 'DIRECTORY',
  'groups claim': 'GROUPS_CLAIM',
}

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
    team: chain([
      needs('view_users'),
      ({ team_id: id }, _, context) => (id === null ? null : teamOf(context, id)),
    ]),
    source: ({ source, actor_id }) =>
      source ? SOURCES[source] : actor_id === null ? 'COMMAND_LINE' : 'PERSON',
    tokenName: (event, _, { viewer }) => visibleTokenName(viewer ?? VISITOR, event),
    actorName: async (event, _, context) => (await narrationOf(context, event)).actor?.name ?? null,
    actorEmail: async (event, _, context) => (await narrationOf(context, event)).actor?.email ?? null,
    subjectName: async (event, _, context) => (await narrationOf(context, event)).subject?.name ?? null,
    subjectEmail: async (event, _, context) => (await narrationOf(context, event)).subject?.email ?? null,
    before: (event, _, { viewer }) => visibleValues(viewer ?? VISITOR, event).before,
    after: (event, _, { viewer }) => visibleValues(viewer ?? VISITOR, event).after,
    sentence: async (event, _, context) => textOf((await narrationOf(context, event)).phrases),
    phrases: async (event, _, context) => (await narrationOf(context, event)).phrases,
    batch: (event, _, context) => batchOf(context, event),
    roleChange: (event, _, context) => changeOf(context, event),
  },
  AuditEventConnection: connectionResolvers,
}
