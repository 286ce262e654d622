import { type GraphQLResolveInfo, isLeafType } from 'graphql'
import type { AnyGuard, Clear, Needed, Proven } from './guard-types.ts'
import { isObject, isPlainObject, type MaybePromise, type Resolver } from './resolver.ts'
import { type Step, withGuards } from './steps.ts'

type Guards = readonly AnyGuard[]

/** The same resolvers, asking their caller for what the guards need and no longer for what they prove. */
type Protected<T, G> = T extends (
  parent: infer P,
  args: infer A,
  context: infer C,
  info: GraphQLResolveInfo,
) => infer R
  ? Resolver<P, A, Needed<G> & Proven<G> extends C ? Needed<G> : Needed<G> & C, R>
  : T extends Record<string, unknown>
    ? { [Key in keyof T]: Key extends `__${string}` ? T[Key] : Protected<T[Key], G> }
    : T

type Target<P, A, C, G, R> = Resolver<P, A, NoInfer<C & Needed<G> & Proven<G>>, MaybePromise<R>>

const NOT_RESOLVERS = 'Only a resolver, or a plain object of resolvers, can be guarded.'

/** Apollo's subgraphs call it with (reference, context, info), and Mercurius with a resolver's four arguments. */
function guardReference(resolveReference: (...call: unknown[]) => unknown, guards: Guards): unknown {
  const withFour = withGuards(guards, resolveReference)
  const withThree = withGuards(guards, (reference, _args, context, info) =>
    resolveReference(reference, context, info),
  )
  return (...call: unknown[]): unknown =>
    call.length > 3
      ? Reflect.apply(withFour, undefined, call)
      : Reflect.apply(withThree, undefined, [call[0], {}, call[1], call[2]])
}

function guardAll(target: unknown, guards: Guards): unknown {
  // A function in a resolver map is a resolver, apart from the keys that are passed over below.
  if (typeof target === 'function') return withGuards(guards, target as Step)
  if (!isPlainObject(target)) {
    // Passing over a class's methods would leave them open.
    if (isObject(target) && !isLeafType(target)) throw new TypeError(NOT_RESOLVERS)
    return target
  }
  const entries = Object.entries(target).map(([key, value]) => {
    if (key === '__resolveReference' && typeof value === 'function') {
      // All that is known of a function is that it can be called.
      return [key, guardReference(value as () => unknown, guards)]
    }
    const isSetting = key === 'extensions' && isPlainObject(value) && !('resolve' in value)
    return [key, key.startsWith('__') || isSetting ? value : guardAll(value, guards)]
  })
  return Object.fromEntries(entries)
}

function guardTarget(target: unknown, guards: Guards): unknown {
  if (typeof target !== 'function' && !isPlainObject(target)) {
    throw new TypeError(NOT_RESOLVERS)
  }
  return guardAll(target, guards)
}

/**
 * Puts guards before one resolver (`it`) or every resolver in a map (`all`), which is left unchanged.
 * A subscription's guards run before `subscribe`, and before `resolve` for each event.
 */
export function protect<const G extends Guards, P, A, C, R>(
  this: Clear<G>,
  options: {
    using: G
    it: Target<P, A, C, G, R>
  },
): Resolver<P, A, C & NoInfer<Needed<G>>, MaybePromise<R>>
export function protect<const G extends Guards, T extends object>(
  this: Clear<G>,
  options: { using: G; it: T } | { using: G; all: T },
): Protected<T, G>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function protect<const G extends Guards, P, A, C, R>(options: {
  using: G
  it: Target<P, A, C, G, R>
}): Resolver<P, A, C & NoInfer<Needed<G>>, MaybePromise<R>>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function protect<const G extends Guards, T extends object>(
  options: { using: G; it: T } | { using: G; all: T },
): Protected<T, G>
export function protect(options: { using: Guards; it?: unknown; all?: unknown }): unknown {
  return guardTarget(options.it ?? options.all, options.using)
}

/** `protect` by another name: puts the guards in `resolvers` before a resolver, or a map of them. */
export function apply<const G extends Guards, P, A, C, R>(
  this: Clear<G>,
  options: {
    resolvers: G
    to: Target<P, A, C, G, R>
  },
): Resolver<P, A, C & NoInfer<Needed<G>>, MaybePromise<R>>
export function apply<const G extends Guards, T extends object>(
  this: Clear<G>,
  options: {
    resolvers: G
    to: T
  },
): Protected<T, G>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function apply<const G extends Guards, P, A, C, R>(options: {
  resolvers: G
  to: Target<P, A, C, G, R>
}): Resolver<P, A, C & NoInfer<Needed<G>>, MaybePromise<R>>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function apply<const G extends Guards, T extends object>(options: {
  resolvers: G
  to: T
}): Protected<T, G>
export function apply(options: { resolvers: Guards; to: unknown }): unknown {
  return guardTarget(options.to, options.resolvers)
}
