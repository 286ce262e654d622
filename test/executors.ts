import { type ExecutionResult, execute, type GraphQLSchema, parse, validate, versionInfo } from 'graphql'
import { compileQuery, isCompiledQuery } from 'graphql-jit'
import { createYoga } from 'graphql-yoga'

type Variables = Record<string, unknown>
type Run = (variables?: Variables, context?: object) => Promise<ExecutionResult>

/** As a client would receive it. */
const asJson = (result: unknown) => JSON.parse(JSON.stringify(result))

function validDocument(schema: GraphQLSchema, query: string) {
  const document = parse(query)
  const [error] = validate(schema, document)
  if (error) throw error
  return document
}

/** Each prepares a query once, as a server's cache would, and gives a function that runs it. */
const everyExecutor = {
  'graphql-js'(schema: GraphQLSchema, query: string): Run {
    const document = validDocument(schema, query)
    return async (variableValues, contextValue = {}) =>
      asJson(await execute({ schema, document, variableValues, contextValue }))
  },
  'graphql-jit'(schema: GraphQLSchema, query: string): Run {
    const compiled = compileQuery(schema, validDocument(schema, query))
    if (!isCompiledQuery(compiled)) throw compiled.errors?.[0]
    return async (variables, context = {}) => asJson(await compiled.query(undefined, context, variables))
  },
  Yoga(schema: GraphQLSchema, query: string): Run {
    const document = validDocument(schema, query)
    const yoga = createYoga({ schema, maskedErrors: false, logging: false })
    return async (variableValues, contextValue = {}) =>
      asJson(await yoga.getEnveloped().execute({ schema, document, variableValues, contextValue }))
  },
}

const { 'graphql-jit': _, ...forSeventeen } = everyExecutor

/** Whether this run is on graphql 17, which graphql-jit and Apollo Server do not take. */
export const onSeventeen = versionInfo.major === 17

export const executors = onSeventeen ? forSeventeen : everyExecutor

/** Runs one query on graphql-js. */
export function run(schema: GraphQLSchema, query: string, context?: object, variables?: Variables) {
  return executors['graphql-js'](schema, query)(variables, context)
}
