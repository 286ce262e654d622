import { GraphQLError, type GraphQLResolveInfo, isObjectType, type SelectionSetNode } from 'graphql'
import { collectFields, fieldSteps, responseKey } from './collect-fields.ts'

/** The field names that lead from the operation to a value. */
export type Route = readonly string[]

// By a request's `variableValues`, which executors make once for it. The rows of a list share an entry.
const routesByRequest = new WeakMap<object, Map<string, Route>>()

/** The route to the field being resolved. `info.path` will not do: it holds aliases, which the client chooses. */
export function routeOf(info: GraphQLResolveInfo): Route {
  const steps = fieldSteps(info)
  const routes = routesByRequest.get(info.variableValues) ?? new Map<string, Route>()
  routesByRequest.set(info.variableValues, routes)
  const id = steps.map(({ key, typename }) => `${typename}.${key}`).join()
  const known = routes.get(id)
  if (known) return known

  let reached: readonly { readonly selectionSet?: SelectionSetNode | undefined }[] = [info.operation]
  const route = steps.map(({ key, typename }) => {
    const type = typename === undefined ? undefined : info.schema.getType(typename)
    const nodes = collectFields(info, reached, isObjectType(type) ? type : undefined).filter(
      (node) => responseKey(node) === key,
    )
    // graphql-jit does not say which type each step was on, and a guess could read the wrong column.
    if (nodes.some((node) => node.name.value !== nodes[0]?.name.value)) {
      throw new GraphQLError(`The alias "${key}" stands for two fields. Give each its own.`, { nodes })
    }
    reached = nodes
    return nodes[0]?.name.value ?? String(key)
  })
  routes.set(id, route)
  return route
}
