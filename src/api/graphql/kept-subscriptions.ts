import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  type GraphQLSchema,
  getOperationAST,
  locatedError,
} from 'graphql'
import { type FetchAPI, isAsyncIterable, type Plugin } from 'graphql-yoga'
import { type Context, createContext, requestIdOf } from './context.ts'
import { isCrossSite } from './cross-site.ts'
import { isPlainPost, type ShortWay } from './kept-queries.ts'
import { queryCache } from './limits/query-limits.ts'
import { maskError } from './mask-error.ts'
import { type Call, type Events, jsonIn, type Reply } from './protocol.ts'
import type { Log, Services } from './services.ts'

/** Yoga's own for a stream, with those of `useResponseHeaders`. */
const HEADERS = {
  'content-type': 'text/event-stream',
  connection: 'keep-alive',
  'cache-control': 'no-store',
  'content-encoding': 'none',
  'x-accel-buffering': 'no',
}

/** Those that say who is calling, and from which site. */
const CALLER_HEADERS = ['authorization', 'cookie', 'host', 'origin', 'sec-fetch-site'] as const

const MOST_KEPT = 20

/**
 * Serves a subscription that Yoga has accepted before. Yoga would hold on to all its objects for the request while
 * the stream stays open, and every open console has one. `plugin` is how it learns what Yoga has accepted.
 */
export function keptSubscriptions(
  services: Services,
  schema: GraphQLSchema,
): { plugin: Plugin<Context>; shortWay(fetchApi: FetchAPI): ShortWay } {
  const kept = queryCache<DocumentNode>(MOST_KEPT)
  const keyOf = (query: unknown, operationName: unknown): string => JSON.stringify([query, operationName])

  async function open(
    { Request }: FetchAPI,
    call: Call,
    body: Uint8Array,
    address: string | undefined,
  ): Promise<Reply | undefined> {
    const { query, operationName, ...others } = Object(jsonIn(body))
    const document = kept.get(keyOf(query, operationName))
    if (!document || Object.keys(others).length > 0) return undefined
    const headers = CALLER_HEADERS.flatMap((name): [string, string][] => {
      const value = call.header(name)
      return value === null ? [] : [[name, value]]
    })
    const request = new Request(`${services.publicUrl}/graphql`, { headers: Object.fromEntries(headers) })
    if (isCrossSite(request, services.publicUrl)) return undefined
    const requestId = requestIdOf(request, call.requestId)
    call.trace.operation = operationName?.slice(0, 100)
    const contextValue = await createContext(services, request, { address, trace: call.trace })
    const source = await createSourceEventStream({ schema, document, operationName, contextValue })
    if (!isAsyncIterable(source)) return undefined
    // An event brings all that is said of it, so the request's context need not be kept for it.
    const events = eventsOf(
      source[Symbol.asyncIterator](),
      { schema, document, operationName },
      services.log,
      requestId,
    )
    return { status: 200, headers: HEADERS, events }
  }

  return {
    plugin: {
      onSubscribe({ args: { document, contextValue } }): void {
        const { query, operationName, variables } = contextValue.params
        if (!variables) kept.set(keyOf(query, operationName), document)
      },
    },
    shortWay: (fetchApi) => ({
      suits: (call) => call.header('accept') === HEADERS['content-type'] && isPlainPost(call),
      // Yoga meets the same fault, and reports it.
      answer: (...asked) => open(fetchApi, ...asked).catch(() => undefined),
    }),
  }
}

function eventsOf(
  source: AsyncIterator<unknown>,
  operation: ExecutionArgs,
  log: Log,
  requestId: string,
): Events {
  return {
    async next(): ReturnType<Events['next']> {
      try {
        const { done, value } = await source.next()
        if (done) return { text: 'event: complete\ndata:\n\n', isLast: true }
        const { data, errors } = await execute({ ...operation, rootValue: value })
        return nextEvent({ data, errors: errors?.map((error) => maskError(error, log, requestId)) })
      } catch (error) {
        const located = locatedError(error, getOperationAST(operation.document, operation.operationName))
        return nextEvent({ errors: [maskError(located, log, requestId)] })
      }
    },
    stop: () => void source.return?.().catch(() => undefined),
  }
}

function nextEvent(result: ExecutionResult): { text: string; isLast: boolean } {
  return { text: `event: next\ndata: ${JSON.stringify(result)}\n\n`, isLast: false }
}
