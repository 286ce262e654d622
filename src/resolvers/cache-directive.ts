import { defaultFieldResolver, type GraphQLSchema, getDirectiveValues, isObjectType } from 'graphql'
import { type CacheOptions, cached } from './cached.ts'

/** The definition of `@cache`, to add to a schema's SDL. */
export const cacheDirectiveTypeDefs = 'directive @cache(ttl: Int!) on FIELD_DEFINITION'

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

  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const ttl = [type, ...type.getInterfaces()]
        .map((owner) => owner.getFields()[field.name]?.astNode)
        .map((node) => node && getDirectiveValues(directive, node)?.ttl)
        .find((seconds) => typeof seconds === 'number')
      if (ttl === undefined) continue
      if (type === schema.getMutationType() || type === schema.getSubscriptionType()) {
        throw new Error(`${type.name}.${field.name} must run every time, so it cannot have @cache.`)
      }
      field.resolve = cached(field.resolve ?? defaultFieldResolver, { ...options, ttl })
    }
  }
  return schema
}
