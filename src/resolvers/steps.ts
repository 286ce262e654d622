import type { GraphQLResolveInfo } from 'graphql'
import { checkOf, NO_REPORTS, send, unskippable } from './guard.ts'
import type { Resolver } from './resolver.ts'

/** Any resolver or guard, whatever it takes. */
export type Step = Resolver<never, never, never>

interface Steps {
  readonly guards: readonly Resolver[]
  readonly last: Resolver
}

// A registered symbol, so that two copies of this library recognise each other's chains.
const STEPS = Symbol.for('roledesk.steps')

/** A resolver taken apart. One that is not a chain has no guards. */
export function stepsOf(resolver: Step): Steps {
  // Steps are only ever called with the arguments that their chain was typed for.
  return Reflect.get(resolver, STEPS) ?? { guards: [], last: resolver as Resolver }
}

/** Whether a resolver was made by `chain`, `apply` or `protect` with at least one guard. */
export function isGuarded(resolver: unknown): boolean {
  return typeof resolver === 'function' && STEPS in resolver
}

/** Puts guards before a resolver, and before any that it has already. */
export function withGuards(outer: readonly Step[], resolver: Step): Resolver {
  if (![...outer, resolver].every((step) => typeof step === 'function')) {
    throw new TypeError('Every guard, and the resolver after them, must be a function.')
  }
  const { guards: inner, last } = stepsOf(resolver)
  // As in stepsOf.
  const guards = [...(outer as readonly Resolver[]), ...inner]
  if (guards.length === 0) return last
  const checks = guards.map(checkOf)

  function runFrom(
    start: number,
    parent: unknown,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown {
    for (let index = start; index < checks.length; index++) {
      const owed = checks[index]?.(parent, args, context, info) ?? NO_REPORTS
      if (owed instanceof Promise) {
        return owed.then((reports) => {
          send(reports)
          return runFrom(index + 1, parent, args, context, info)
        })
      }
      send(owed)
    }
    return last(parent, args, context, info)
  }

  const guarded = unskippable((parent, args, context, info) => runFrom(0, parent, args, context, info))
  // On its prototype, which a bound copy shares: graphql-tools binds every resolver that it puts in a schema.
  return Object.setPrototypeOf(
    guarded,
    Object.create(Function.prototype, { [STEPS]: { value: { guards, last } } }),
  )
}
