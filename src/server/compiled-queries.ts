import {
  type DocumentNode,
  type ExecutionResult,
  type FieldNode,
  GraphQLError,
  GraphQLScalarType,
  type GraphQLSchema,
  getOperationAST,
  getVariableValues,
  isNonNullType,
  Kind,
  parseType,
  type SourceLocation,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql'
import { compileQuery, isCompiledQuery } from 'graphql-jit'
import type { Plugin } from 'graphql-yoga'
import { LRUCache } from 'lru-cache'
import {
  type Context,
  fieldsWithinLimits,
  type KeptQueries,
  type KeptQuery,
  MOST_KEPT,
  type Visit,
} from '../api/index.ts'
import { serializersFor } from './permission-serializer.ts'

/** Compiling takes as long as dozens of runs, so a query that comes once or twice is not worth it. */
const RUNS_BEFORE_COMPILING = 10
/** Compiling holds up every other request, for a time that grows with the query once it is written out. */
const MOST_FIELDS = 300

type Run = KeptQuery['prepare']

/** Runs queries that keep coming as generated code. Everything else, and every mutation, is left to the executor. */
export function useCompiledQueries(
  runsBeforeCompiling = RUNS_BEFORE_COMPILING,
  keep?: KeptQueries['keep'],
): Plugin<Context, Visit> {
  const runs = new WeakMap<DocumentNode, number>()
  const compiled = new LRUCache<DocumentNode, Run | false>({ max: MOST_KEPT })

  function compiledFor(schema: GraphQLSchema, document: DocumentNode): Run | false {
    const known = compiled.get(document)
    if (known !== undefined) return known
    const count = runs.get(document) ?? 0
    // Counting afresh keeps a query that was pushed out from being compiled again at its very next run.
    runs.set(document, count < runsBeforeCompiling ? count + 1 : 0)
    if (count < runsBeforeCompiling) return false
    const run = isSuitable(document) && compile(schema, document)
    compiled.set(document, run)
    return run
  }

  return {
    onExecute({ args, executeFn, setExecuteFn }): void {
      const run = compiledFor(args.schema, args.document)
      if (!run) return
      keep?.(args.contextValue.params.query ?? '', { document: args.document, prepare: run })
      setExecuteFn((call) => run(call.variableValues ?? {})?.(call.contextValue) ?? executeFn(call))
    },
  }
}

// graphql-jit 0.8 gives wrong answers where @skip or @include meets a fragment or a repeated field,
// and has rules of its own for a variable that stands inside a literal.
function isSuitable(document: DocumentNode): boolean {
  let isPlain = getOperationAST(document)?.operation === 'query'
  visit(document, {
    Directive(): void {
      isPlain = false
    },
    Variable(_node, key): void {
      if (typeof key === 'number') isPlain = false
    },
    ObjectField({ value }): void {
      if (value.kind === Kind.VARIABLE) isPlain = false
    },
  })
  return isPlain && fieldsWithinLimits(document) <= MOST_FIELDS
}

const coerced = new GraphQLScalarType({ name: '__Coerced' })

// Its own reading of variables never finishes compiling for an input that contains itself, as a filter does.
// So graphql-js reads them, and it is told that each is a scalar to be passed on as it is.
function compile(schema: GraphQLSchema, document: DocumentNode): Run | false {
  const definitions = getOperationAST(document)?.variableDefinitions ?? []
  const withCoerced: GraphQLSchema = Object.assign(Object.create(schema), {
    getType: (name: string) => (name === coerced.name ? coerced : schema.getType(name)),
  })
  const fields = new Map<string, FieldNode>()
  const retyped = visit(document, {
    Field(node): void {
      if (node.loc) fields.set(keyOf(node.loc.startToken), node)
    },
    VariableDefinition: (node) => ({ ...node, type: parseType(coerced.name), defaultValue: undefined }),
  })
  const query = compileQuery(withCoerced, retyped, undefined, { customSerializers: serializersFor(schema) })
  if (!isCompiledQuery(query)) return false

  const required = requiredVariables(schema, document)

  return (variables) => {
    const values = getVariableValues(schema, definitions, variables, { maxErrors: 1 }).coerced
    return values && required.every((name) => values[name] !== null)
      ? async (context) => withStandardErrors(await query.query(undefined, context, values), fields)
      : null
  }
}

/** Those given to an argument that takes no null. A default, on either side, lets a nullable variable stand there. */
function requiredVariables(schema: GraphQLSchema, document: DocumentNode): string[] {
  const names: string[] = []
  const types = new TypeInfo(schema)
  visit(
    document,
    visitWithTypeInfo(types, {
      Argument({ value }): void {
        if (value.kind === Kind.VARIABLE && isNonNullType(types.getInputType())) names.push(value.name.value)
      },
    }),
  )
  return names
}

// Its errors only look like GraphQLErrors, and masking must be able to tell a refusal from a fault.
function withStandardErrors(result: ExecutionResult, fields: Map<string, FieldNode>): ExecutionResult {
  if (!result.errors) return result
  const errors = result.errors.map(
    ({ message, path, originalError = new Error(message), locations = [] }) => {
      const nodes = locations.flatMap((place) => fields.get(keyOf(place)) ?? [])
      return new GraphQLError(message, { path, originalError, nodes })
    },
  )
  return { ...result, errors }
}

function keyOf({ line, column }: SourceLocation): string {
  return `${line}:${column}`
}
