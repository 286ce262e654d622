import {
  type DirectiveNode,
  defaultFieldResolver,
  type GraphQLDirective,
  type GraphQLSchema,
  getDirectiveValues,
  isObjectType,
} from 'graphql'
import { type CacheOptions, cached } from './cached.ts'

/** The definition of `@cache`, to add to a schema's SDL. */
export const cacheDirectiveTypeDefs = 'directive @cache(ttl: Int!) on FIELD_DEFINITION'

type Marked = { readonly directives?: readonly DirectiveNode[] | undefined } | null | undefined

/** A schema may define `@cache` in its own way, and what is not understood must not pass for cached. */
function ttlOf(directive: GraphQLDirective, node: Marked, where: string): number | undefined {
  const values = node && getDirectiveValues(directive, node)
  if (!values) return undefined
  // Beside another argument, such as a scope, maxAge may not mean that everybody can share the value.
  const seconds = values.ttl ?? (Object.keys(values).length === 1 ? values.maxAge : undefined)
  if (typeof seconds === 'number') return seconds
  throw new Error(`The @cache on ${where} is not understood. Write @cache(ttl: SECONDS).`)
}

/**
 * Makes each field marked `@cache(ttl:)` keep its values, as `cached` does, after its guards.
 * It changes the schema in place and returns it. Call it before any plugin wraps the resolvers.
 */
export function applyCacheDirective<Context = unknown, Schema extends GraphQLSchema = GraphQLSchema>(
  schema: Schema,
  options: Omit<CacheOptions<Context>, 'ttl'> = {},
): Schema {
  const directive = schema.getDirective('cache')
  if (!directive) throw new Error(`The schema does not define @cache. Add: ${cacheDirectiveTypeDefs}`)

  const types = Object.values(schema.getTypeMap())
  for (const { name, astNode, extensionASTNodes } of types) {
    if ([astNode, ...extensionASTNodes].some((node) => node && getDirectiveValues(directive, node))) {
      throw new Error(`The @cache on the type ${name} would do nothing. Put it on the fields to cache.`)
    }
  }
  for (const type of types.filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const ttl = [type, ...type.getInterfaces()]
        .map((owner) =>
          ttlOf(directive, owner.getFields()[field.name]?.astNode, `${owner.name}.${field.name}`),
        )
        .find((seconds) => seconds !== undefined)
      if (ttl === undefined) continue
      if (type === schema.getMutationType() || type === schema.getSubscriptionType()) {
        throw new Error(`${type.name}.${field.name} must run every time, so it cannot have @cache.`)
      }
      field.resolve = cached(field.resolve ?? defaultFieldResolver, { ...options, ttl })
    }
  }
  return schema
}
