import { GraphQLError } from 'graphql'
import { isAsyncIterable, type Plugin } from 'graphql-yoga'
import type { Log } from '../services.ts'
import type { Context } from './context.ts'

/** Refusals and GraphQL's own complaints pass. Anything else is ours: it is logged, and the client gets its id. */
export function maskError(error: unknown, log: Log, requestId: string = crypto.randomUUID()): GraphQLError {
  let cause = error
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError
  if (error instanceof GraphQLError && cause instanceof GraphQLError) return error

  const { path, nodes } = error instanceof GraphQLError ? error : { path: undefined, nodes: undefined }
  log.error({ err: cause, requestId, path }, 'Unexpected error')
  return new GraphQLError(
    'Something went wrong on the server. Try again; if it goes on, tell an administrator.',
    {
      path,
      nodes,
      extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
    },
  )
}

export function useMaskedResults(): Plugin<Context> {
  return {
    onExecute: ({ args: { contextValue } }) => ({
      onExecuteDone({ result, setResult }): void {
        if (isAsyncIterable(result) || !result.errors) return
        const { log, requestId } = contextValue
        setResult({
          ...result,
          errors: result.errors.map((error: unknown) => maskError(error, log, requestId)),
        })
      },
    }),
  }
}
