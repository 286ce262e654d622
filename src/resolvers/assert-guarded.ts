import type { GraphQLSchema } from 'graphql'
import { isGuarded } from './steps.ts'

/** What `assertGuarded` takes besides the schema. */
export interface AssertGuardedOptions {
  /** Root fields that are open on purpose, such as `Query._service`. */
  readonly except?: readonly string[]
}

/**
 * Throws, naming each field of Query, Mutation and Subscription that has no guard. Returns the schema.
 * Call it before any plugin wraps the resolvers, which hides their guards.
 */
export function assertGuarded<Schema extends GraphQLSchema>(
  schema: Schema,
  { except = [] }: AssertGuardedOptions = {},
): Schema {
  const subscription = schema.getSubscriptionType()
  const open = [schema.getQueryType(), schema.getMutationType(), subscription].flatMap((type) =>
    Object.values(type?.getFields() ?? {})
      .filter(({ subscribe, resolve }) => !isGuarded((type === subscription && subscribe) || resolve))
      .map(({ name }) => `${type?.name}.${name}`),
  )
  const unexpected = open.filter((name) => !except.includes(name))
  if (unexpected.length === 0) return schema
  throw new Error(
    `These root fields have no guard: ${unexpected.join(', ')}. ` +
      'Give each one a guard, or allow(() => true) if it is open on purpose.',
  )
}
