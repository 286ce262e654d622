import { defaultFieldResolver, GraphQLError, type GraphQLSchema, isObjectType } from 'graphql'
import type { Plugin } from 'graphql-yoga'
import { delay, http, type RequestHandler } from 'msw'
import { type Context, failureResponse, forbidden, type Visit } from '../src/api/index.ts'
import type { BuiltInPermission } from '../src/policy/index.ts'
import type { Scenario } from './scenario.ts'

type Network = Scenario['network']

/** The frame's own operations answer under any fault, or no page would come up to show its state. */
const FRAME_OPERATIONS = [
  'Viewer',
  'PermissionCatalog',
  'FeaturesInUse',
  'PermissionCheck',
  'AccessAndDigestChanged',
]

/** What fails under `one-field`. Each can be null, so its neighbours still answer. */
const FAILING_FIELDS = [
  'Order.customer',
  'Role.memberCount',
  'Team.memberCount',
  'User.orders',
  'PendingInvitation.invitedBy',
]

const SLOW = 1500

/** The error for a page's request. The API passes either on as it is, and does not log it as a fault of its own. */
function faultOf(network: Network, lacking: BuiltInPermission): Error {
  if (network === 'denying') return forbidden(lacking)
  const extensions = { code: 'INTERNAL_SERVER_ERROR', requestId: crypto.randomUUID() }
  return new GraphQLError('Something went wrong on the server.', { extensions })
}

/** Delays or drops requests before the API sees them. `lacking` names the permission for a denial. */
export function networkHandler(network: Network, lacking: () => BuiltInPermission): RequestHandler {
  return http.all<never, { operationName: string }>('*', async ({ request }) => {
    const isGraphql = new URL(request.url).pathname.endsWith('/graphql') && request.method === 'POST'
    if (isGraphql && FRAME_OPERATIONS.includes((await request.clone().json()).operationName)) return
    if (network === 'slow') return delay(SLOW)
    if (network === 'pending') return delay('infinite')
    if (network === 'offline') return Response.error()
    if (isGraphql || (network !== 'failing' && network !== 'denying')) return
    return failureResponse(faultOf(network, lacking()), { log: console, requestId: '' })
  })
}

/** Makes fields fail inside the API, so that the answer has just the nulls and paths that a real fault gives. */
export function networkPlugin(network: Network, lacking: () => BuiltInPermission): Plugin<Context, Visit> {
  function fails(type: string, field: string): boolean {
    if (network === 'one-field') return FAILING_FIELDS.includes(`${type}.${field}`)
    return (network === 'failing' || network === 'denying') && (type === 'Query' || type === 'Mutation')
  }

  function breakFields(schema: GraphQLSchema): void {
    for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
      for (const field of Object.values(type.getFields()).filter(({ name }) => fails(type.name, name))) {
        const { resolve = defaultFieldResolver } = field
        field.resolve = (source, args, context, info) => {
          if (FRAME_OPERATIONS.includes(info.operation.name?.value ?? ''))
            return resolve(source, args, context, info)
          throw faultOf(network, lacking())
        }
      }
    }
  }

  return { onSchemaChange: ({ schema }) => breakFields(schema) }
}
