import type { GraphQLSchema } from 'graphql'
import { createYoga, type Plugin, type YogaServerInstance } from 'graphql-yoga'
import { countStreams } from './domains/access/index.ts'
import { type Context, createContext, requestIdOf, type Visit, writeSession } from './graphql/context.ts'
import { useSameSiteOnly } from './graphql/cross-site.ts'
import { type KeptQueries, keptQueries, type ShortWay } from './graphql/kept-queries.ts'
import { keptSubscriptions } from './graphql/kept-subscriptions.ts'
import { useBodyLimit } from './graphql/limits/body.ts'
import { queryCache, useQueryLimits } from './graphql/limits/query-limits.ts'
import { maskError, maskFailure, useMaskedResults } from './graphql/mask-error.ts'
import { type Call, callOf, type Protocol, type Reply } from './graphql/protocol.ts'
import { failureResponse, type Route } from './graphql/route.ts'
import type { Services } from './graphql/services.ts'
import { useStorableText } from './graphql/storable-text.ts'
import { schemaFor } from './schema.ts'

export interface Api {
  /** Whether a path, without the public URL's own, is the API's. */
  handles(path: string): boolean
  /** A refusal as the client of that path expects it. */
  refuse(call: Call, status: number, error: Error): Reply
  /** The quick way to an answer, for the paths that need no `Request`. Undefined for the others. */
  answer(call: Call): Promise<Reply> | undefined
  /** For a GraphQL request, a way past Yoga that may be able to answer it. */
  shortWayFor(call: Call): ShortWay | undefined
  keepQuery: KeptQueries['keep']
  /** How many subscriptions are open. */
  streams(): number
  fetch(request: Request, visit?: Visit): Promise<Response>
  /** The same for Node's own request and response, which spares converting them. */
  listener: YogaServerInstance<Visit, Context>
}

const routes = Object.values(
  import.meta.glob<Route[]>('./domains/*/routes.ts', { eager: true, import: 'routes' }),
).flat()

const protocols = Object.values(
  import.meta.glob<Protocol>('./domains/*/protocol.ts', { eager: true, import: 'protocol' }),
)

function protocolAt(path: string): Protocol | undefined {
  return protocols.find(({ roots }) =>
    roots.some((root) => path.startsWith(root) && (path[root.length] ?? '/') === '/'),
  )
}

/** The whole API, as a function from Request to Response. `plugins` is for what only one host can do. */
export function createApi(services: Services, plugins: Plugin<Context, Visit>[] = []): Api {
  const schema = schemaFor(services.policy)
  const subscriptions = keptSubscriptions(services, schema)
  const yoga = createYoga<Visit, Context>({
    schema,
    context({ request, params, address, trace }) {
      if (trace) trace.operation = params.operationName?.slice(0, 100)
      return createContext(services, request, { address, trace }).catch((error: unknown) => {
        throw maskFailure(error, services.log, requestIdOf(request))
      })
    },
    plugins: [
      useExplorerRedirect(services),
      useProtocols(services),
      useSameSiteOnly(services),
      useRoutes(services, schema),
      useBodyLimit(),
      useQueryLimits(),
      useResponseHeaders(services),
      useStorableText(),
      useMaskedResults(),
      subscriptions.plugin,
      ...plugins,
    ],
    // For a fault outside any resolver, where Yoga does not say which request it was.
    maskedErrors: { maskError: (error) => maskError(error, services.log) },
    parserAndValidationCache: { documentCache: queryCache(), errorCache: queryCache() },
    // useBodyLimit does this, without piping every body through a counter.
    maxRequestBodySize: false,
    cors: false,
    graphiql: false,
    landingPage: false,
    logging: false,
    multipart: false,
  })
  const queries = keptQueries(services, schema, yoga.fetchAPI)
  const shortWays = [queries, subscriptions.shortWay(yoga.fetchAPI)]
  return {
    handles: (path) =>
      path === '/graphql' || routes.some((route) => route.path === path) || Boolean(protocolAt(path)),
    refuse: (call, status, error) =>
      protocolAt(call.path)?.refuse(call, status, error.message) ?? {
        status,
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ errors: [error] }),
      },
    answer: (call) => protocolAt(call.path)?.handle(services, call),
    shortWayFor: (call) => shortWays.find(({ suits }) => suits(call)),
    keepQuery: queries.keep,
    streams: () => countStreams(services),
    fetch: async (request, visit = {}) => yoga.fetch(request, visit),
    listener: yoga,
  }
}

/** They take only tokens, which no browser adds by itself, so another site's request needs no refusing. */
function useProtocols(services: Services): Plugin<Context, Visit> {
  return {
    onRequest: ({ request, url, serverContext: { trace = {} }, endResponse }) =>
      protocolAt(url.pathname)
        ?.handle(services, callOf(request, url, { requestId: requestIdOf(request), trace }))
        .then(({ body, ...head }) => endResponse(new Response(body, head))),
  }
}

function useRoutes(services: Services, schema: GraphQLSchema): Plugin<Context, Visit> {
  return {
    onRequest({ request, url, serverContext, endResponse }): Promise<void> | void {
      const here = routes.filter((route) => route.path === url.pathname)
      if (here.length === 0) return
      const route = here.find(({ method }) => method === (request.method === 'HEAD' ? 'GET' : request.method))
      if (!route) {
        return endResponse(
          new Response(null, {
            status: 405,
            headers: { allow: here.map(({ method }) => method).join(', ') },
          }),
        )
      }
      return createContext(services, request, { address: serverContext.address, trace: serverContext.trace })
        .then((context) => route.handle(context, schema))
        .catch((error: unknown) =>
          failureResponse(error, { log: services.log, requestId: requestIdOf(request) }),
        )
        .then(endResponse)
    },
  }
}

/** Someone who opens /graphql in a browser is looking for GraphiQL. */
function useExplorerRedirect({ publicUrl }: Services): Plugin<Context, Visit> {
  return {
    onRequest({ request: { method, headers }, url, endResponse }): void {
      if (method !== 'GET' || url.pathname !== '/graphql' || url.search) return
      if (!headers.get('accept')?.startsWith('text/html')) return
      endResponse(new Response(null, { status: 302, headers: { location: `${publicUrl}/graphiql` } }))
    },
  }
}

function useResponseHeaders(services: Services): Plugin<Context, Visit> {
  return {
    onResponse({ request, response }): void {
      if (!response.headers.has('x-request-id')) response.headers.set('x-request-id', requestIdOf(request))
      // Answers depend on who asks, so no cache on the way may keep one.
      response.headers.set('cache-control', 'no-store')
      // nginx would hold events back until its buffer is full.
      if (response.headers.get('content-type') === 'text/event-stream')
        response.headers.set('x-accel-buffering', 'no')
      writeSession(services, request, response)
    },
  }
}
