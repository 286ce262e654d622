import { type GraphQLResolveInfo, versionInfo } from 'graphql'
import { isObject } from './resolver.ts'

type Variables = GraphQLResolveInfo['variableValues']

/**
 * A request's variables as the installed graphql takes them. Version 17 wraps them as `{ sources, coerced }`,
 * while an executor of another make may still give the plain values.
 */
export function forGraphql(variables: Variables): Variables {
  if (versionInfo.major < 17 || (isObject(variables.coerced) && isObject(variables.sources))) return variables
  return { sources: {}, coerced: variables }
}
