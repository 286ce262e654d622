import {
  defaultFieldResolver,
  type GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  getNullableType,
  isListType,
  isObjectType,
  locatedError,
  responsePathAsArray,
} from 'graphql'
import { isObject, isThenable, type Resolver } from './resolver.ts'
import { sharedByCopies } from './shared-by-copies.ts'
import { stepsOf, withGuards } from './steps.ts'

/** Gathers the errors of one execution's partial lists. */
export interface Collector {
  readonly errors: GraphQLError[]
  readonly fieldResolver?: GraphQLFieldResolver<unknown, unknown> | null | undefined
}

const state = sharedByCopies('partial', {
  /** By an execution's context or its operation, whichever is its own. */
  collectors: new WeakMap<object, Collector>(),
  /** For each list that lost items, all of its items, with an Error for each failure. */
  originals: new WeakMap<object, readonly unknown[]>(),
  watchedSchemas: new WeakSet<GraphQLSchema>(),
  isWatching: false,
})
const { originals, watchedSchemas } = state
export const { collectors } = state

export function lostItems(list: object): boolean {
  return originals.has(list)
}

function toError(reason: unknown): Error {
  return reason instanceof Error ? reason : new Error('An item of the list failed.', { cause: reason })
}

/**
 * A list without its failed items: those that are an Error or reject. Return it from a resolver as it is, and
 * `withPartialErrors` or a partial-errors plugin adds their errors to the response.
 */
export async function partial<Item>(
  results: Iterable<Item> | PromiseLike<Iterable<Item>>,
): Promise<Exclude<Awaited<Item>, Error>[]> {
  const items = isThenable(results) ? await results : results
  const all: unknown[] = await Promise.all(Array.from(items, (item) => Promise.resolve(item).catch(toError)))
  const kept = all.filter((item): item is Exclude<Awaited<Item>, Error> => !(item instanceof Error))
  if (kept.length === all.length) return kept
  originals.set(kept, all)
  if (!state.isWatching) {
    const errors = all.filter((item) => item instanceof Error)
    console.error('partial() needs withPartialErrors or a partial-errors plugin to report these:', ...errors)
  }
  return kept
}

function reporting(resolver: Resolver | undefined): Resolver {
  return (parent, args, context, info) => {
    const collector =
      collectors.get(info.operation) ?? (isObject(context) ? collectors.get(context) : undefined)

    function report(list: unknown): unknown {
      const all = isObject(list) && originals.get(list)
      if (!all) return list
      // With nowhere to add errors, the executor reports them in its own way: as nulls in the list.
      if (!collector) return all
      const path = responsePathAsArray(info.path)
      for (const [index, item] of all.entries()) {
        if (item instanceof Error)
          collector.errors.push(locatedError(item, info.fieldNodes, [...path, index]))
      }
      return list
    }

    const result = (resolver ?? collector?.fieldResolver ?? defaultFieldResolver)(parent, args, context, info)
    return isThenable(result) ? result.then(report) : report(result)
  }
}

/** Wraps the resolver of each list field in place, once: only there is a list's path known. */
export function watchLists(schema: GraphQLSchema): void {
  if (watchedSchemas.has(schema)) return
  watchedSchemas.add(schema)
  state.isWatching = true
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue
    for (const field of Object.values(type.getFields())) {
      if (!isListType(getNullableType(field.type))) continue
      const steps = field.resolve && stepsOf(field.resolve)
      field.resolve = withGuards(steps?.guards ?? [], reporting(steps?.last))
    }
  }
}
