import type { DocumentNode, ExecutionResult, GraphQLSchema } from 'graphql'
import type { FetchAPI } from 'graphql-yoga'
import { bearerIn } from './authenticate.ts'
import { createContext, requestIdOf } from './context.ts'
import { assertAffordable, queryCache } from './limits/query-limits.ts'
import { maskError, maskFailure } from './mask-error.ts'
import { type Call, jsonIn, type Reply } from './protocol.ts'
import type { Services } from './services.ts'
import { unstorableField } from './storable-text.ts'

type Execute = (context: unknown) => Promise<ExecutionResult>

/** A query, not a mutation, that has passed validation and been compiled. */
export interface KeptQuery {
  document: DocumentNode
  /** Null for bad variables: the executor words those. */
  prepare(variables: Record<string, unknown>): Execute | null
}

/** A way past Yoga. It refuses nothing: whatever is not plainly a sound call of a kept operation is left to Yoga. */
export interface ShortWay {
  /** Whether to read the body and try `answer`. */
  suits(call: Call): boolean
  answer(call: Call, body: Uint8Array, address: string | undefined): Promise<Reply | undefined> | undefined
}

/** For what applications send all day, since Yoga's hooks cost more than a permission check does. */
export interface KeptQueries extends ShortWay {
  keep(text: string, query: KeptQuery): void
}

export const MOST_KEPT = 100
const JSON_TYPE = 'application/json'
const LONGEST_BODY = 16_384

export function keptQueries(services: Services, schema: GraphQLSchema, { Request }: FetchAPI): KeptQueries {
  const kept = queryCache<KeptQuery>(MOST_KEPT)
  const url = `${services.publicUrl}/graphql`

  function prepared(body: Uint8Array): Execute | null {
    const { query, variables = {}, ...others } = Object(jsonIn(body))
    const known = typeof query === 'string' ? kept.get(query) : undefined
    if (!known || Object.keys(others).length > 0 || variables?.constructor !== Object) return null
    if (unstorableField(variables) !== null) return null
    try {
      assertAffordable(schema, known.document, { variables })
    } catch {
      return null
    }
    return known.prepare(variables)
  }

  async function run(call: Call, address: string | undefined, execute: Execute): Promise<Reply> {
    const request = new Request(url, {
      method: 'POST',
      headers: { authorization: call.header('authorization') ?? '' },
    })
    const requestId = requestIdOf(request, call.requestId)
    try {
      const { errors, data } = await execute(
        await createContext(services, request, { address, trace: call.trace }),
      )
      return reply(200, { data, errors: errors?.map((error) => maskError(error, services.log, requestId)) })
    } catch (error) {
      const failure = maskFailure(error, services.log, requestId)
      const { http, ...extensions } = failure.extensions
      return reply(http?.status ?? 500, { errors: [{ message: failure.message, extensions }] })
    }
  }

  return {
    keep: (text, query) => void kept.set(text, query),
    // No browser adds a token by itself, so there is no other site's request to refuse and no cookie to set.
    suits: (call) =>
      isPlainPost(call) &&
      Boolean(bearerIn(call.header('authorization'))) &&
      [null, '*/*', JSON_TYPE].includes(call.header('accept')),
    answer(call, body, address): Promise<Reply> | undefined {
      const execute = prepared(body)
      return execute ? run(call, address, execute) : undefined
    },
  }
}

/** A short JSON body for /graphql, with nothing unusual about it. */
export function isPlainPost({ method, path, query, header }: Call): boolean {
  if (method !== 'POST' || path !== '/graphql' || query !== '' || header('content-encoding')) return false
  const length = Number(header('content-length'))
  return length > 0 && length <= LONGEST_BODY && header('content-type') === JSON_TYPE
}

function reply(status: number, body: object): Reply {
  return { status, headers: { 'content-type': `${JSON_TYPE}; charset=utf-8` }, body: JSON.stringify(body) }
}
