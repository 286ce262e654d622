import {
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  Kind,
} from 'graphql'
import { type Collector, collectors, watchLists } from './partial.ts'
import { isThenable, type MaybePromise } from './resolver.ts'

function withErrors<Result extends ExecutionResult>(result: Result, { errors }: Collector): Result {
  return errors.length > 0 ? { ...result, errors: [...(result.errors ?? []), ...errors.splice(0)] } : result
}

function collect(schema: GraphQLSchema, context: object): Collector {
  watchLists(schema)
  const collector = { errors: [] }
  collectors.set(context, collector)
  return collector
}

/** Makes graphql-js's `execute` add the errors of `partial` lists to its results. */
export function withPartialErrors(
  execute: (args: ExecutionArgs) => MaybePromise<ExecutionResult>,
): (args: ExecutionArgs) => MaybePromise<ExecutionResult> {
  return (args) => {
    watchLists(args.schema)
    const collector = { errors: [], fieldResolver: args.fieldResolver }
    // Here executions may share a context or have none, so each is known by its own copy of the operation.
    const definitions = args.document.definitions.map((definition) => {
      if (definition.kind !== Kind.OPERATION_DEFINITION) return definition
      const operation = { ...definition }
      collectors.set(operation, collector)
      return operation
    })
    const result = execute({ ...args, document: { ...args.document, definitions } })
    return isThenable(result)
      ? result.then((done) => withErrors(done, collector))
      : withErrors(result, collector)
  }
}

// The parts of each server's plugin interface that are used, so that neither is a dependency.
type YogaArgs = { args: { schema: GraphQLSchema; contextValue: object } }
type YogaResult<Result> = { result: Result; setResult(result: ExecutionResult): void }
type YogaDone = (
  payload: YogaResult<ExecutionResult | AsyncIterable<unknown>>,
) => { onNext(payload: YogaResult<ExecutionResult>): void } | undefined

interface YogaPlugin {
  onExecute(payload: YogaArgs): { onExecuteDone: YogaDone }
  onSubscribe(payload: YogaArgs): { onSubscribeResult: YogaDone }
}

/** A Yoga or Envelop plugin that adds the errors of `partial` lists to responses, before they are masked. */
export function partialErrorsForYoga(): YogaPlugin {
  function start({ args }: YogaArgs): YogaDone {
    const collector = collect(args.schema, args.contextValue)
    function onNext({ result, setResult }: YogaResult<ExecutionResult>): void {
      setResult(withErrors(result, collector))
    }
    return ({ result, setResult }) => {
      if (Symbol.asyncIterator in result) return { onNext }
      onNext({ result, setResult })
      return undefined
    }
  }
  return {
    onExecute: (payload) => ({ onExecuteDone: start(payload) }),
    onSubscribe: (payload) => ({ onSubscribeResult: start(payload) }),
  }
}

type ApolloResult = { errors?: readonly GraphQLFormattedError[] }
type ApolloBody = { kind: string; singleResult?: ApolloResult; initialResult?: ApolloResult }

interface ApolloPlugin {
  requestDidStart(request: {
    schema: GraphQLSchema
    contextValue: object
  }): Promise<{ willSendResponse(request: { response: { body: ApolloBody } }): Promise<void> }>
}

/**
 * An Apollo Server plugin that adds the errors of `partial` lists to responses. Apollo does not format
 * errors that a plugin adds, so if the server has a `formatError`, give it here too.
 */
export function partialErrorsForApollo({
  formatError = (formatted) => formatted,
}: {
  formatError?: (formatted: GraphQLFormattedError, error: GraphQLError) => GraphQLFormattedError
} = {}): ApolloPlugin {
  return {
    requestDidStart: async ({ schema, contextValue }) => {
      const { errors } = collect(schema, contextValue)
      return {
        async willSendResponse({ response }): Promise<void> {
          const result = response.body.singleResult ?? response.body.initialResult
          if (!result || errors.length === 0) return
          result.errors = [
            ...(result.errors ?? []),
            ...errors.map((error) => formatError(error.toJSON(), error)),
          ]
        },
      }
    },
  }
}
