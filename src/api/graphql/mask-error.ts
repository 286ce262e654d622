import { GraphQLError } from 'graphql'
import { isAsyncIterable, type Plugin } from 'graphql-yoga'
import { databaseFault } from '../db/faults.ts'
import { type Code, isRefusal } from '../values/refusal.ts'
import type { Context } from './context.ts'
import type { Log } from './services.ts'

const UNEXPECTED = 'Something went wrong on the server. Try again; if it goes on, tell an administrator.'

/** Refusals and GraphQL's own complaints pass. Anything else is ours: it is logged, and the client gets its id. */
export function maskError(error: unknown, log: Log, requestId: string = crypto.randomUUID()): GraphQLError {
  let cause = error
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError
  if (error instanceof GraphQLError && cause instanceof GraphQLError) return error

  const { path, nodes } = error instanceof GraphQLError ? error : { path: undefined, nodes: undefined }
  if (isRefusal(cause)) return new GraphQLError(cause.message, { path, nodes, extensions: cause.extensions })
  const fault = databaseFault(cause)
  log.error({ err: cause, requestId, path }, fault?.message ?? 'Unexpected error')
  return new GraphQLError(fault?.message ?? UNEXPECTED, {
    path,
    nodes,
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId, ...(fault && { reason: fault.reason }) },
  })
}

/** The same for a fault that leaves no part of the request answered, which the HTTP status then says too. */
export function maskFailure(error: unknown, log: Log, requestId?: string): GraphQLError {
  const shown = maskError(error, log, requestId)
  if (shown.extensions.code === 'INTERNAL_SERVER_ERROR')
    shown.extensions.http = { status: shown.extensions.reason ? 503 : 500 }
  return shown
}

export function useMaskedResults(): Plugin<Context> {
  return {
    onExecute: ({ args: { contextValue } }) => ({
      onExecuteDone({ result, setResult }): void {
        if (isAsyncIterable(result) || !result.errors) return
        const { log, requestId } = contextValue
        // With no data, the variables were refused. The executor gives that a code only in a subscription.
        if (!('data' in result))
          for (const { extensions } of result.errors) extensions.code ??= 'BAD_USER_INPUT' satisfies Code
        setResult({
          ...result,
          errors: result.errors.map((error: unknown) => maskError(error, log, requestId)),
        })
      },
    }),
  }
}
