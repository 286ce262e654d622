import type { GraphQLResolveInfo } from 'graphql'
import { forbidden } from './errors.ts'
import { isThenable, type Resolver } from './resolver.ts'

/** Any resolver or guard, whatever it takes. */
export type Step = Resolver<never, never, never>

interface Steps {
  readonly guards: readonly Resolver[]
  readonly last: Resolver
}

// Registered symbols, so that two copies of this library recognise each other's guards.
const STEPS = Symbol.for('roledesk.steps')
export const INSIDE_CACHE = Symbol.for('roledesk.insideCache')

/** A resolver taken apart. One that is not a chain has no guards. */
export function stepsOf(resolver: Step): Steps {
  // Steps are only ever called with the arguments that their chain was typed for.
  return Reflect.get(resolver, STEPS) ?? { guards: [], last: resolver as Resolver }
}

/** Whether a resolver was made by `chain`, `apply` or `protect` with at least one guard. */
export function isGuarded(resolver: unknown): boolean {
  return typeof resolver === 'function' && STEPS in resolver
}

/** A guard that a cache cannot see would be skipped on every hit, so it fails on the first miss instead. */
export function refuseInsideCache(info: GraphQLResolveInfo | undefined): void {
  if (info && INSIDE_CACHE in info) {
    throw new Error('A guard ran inside a cached resolver. Put it first: chain([guard, cached(resolver)]).')
  }
}

function enforce(verdict: unknown): void {
  if (verdict === false) throw forbidden()
  if (verdict instanceof Error) throw verdict
  // Passing would open the field to everybody.
  if (typeof verdict === 'function') {
    throw new TypeError(
      'A guard returned a function. Call what makes the guard, as in requirePermission(name).',
    )
  }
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

  function runFrom(
    start: number,
    parent: unknown,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown {
    for (let index = start; index < guards.length; index++) {
      const verdict = guards[index]?.(parent, args, context, info)
      if (verdict === undefined || verdict === true) continue
      if (isThenable(verdict)) {
        return Promise.resolve(verdict).then((settled) => {
          enforce(settled)
          return runFrom(index + 1, parent, args, context, info)
        })
      }
      enforce(verdict)
    }
    return last(parent, args, context, info)
  }

  const guarded: Resolver = (parent, args, context, info) => {
    refuseInsideCache(info)
    return runFrom(0, parent, args, context, info)
  }
  // On its prototype, which a bound copy shares: graphql-tools binds every resolver that it puts in a schema.
  return Object.setPrototypeOf(
    guarded,
    Object.create(Function.prototype, { [STEPS]: { value: { guards, last } } }),
  )
}
