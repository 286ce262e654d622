import type { GraphQLResolveInfo } from 'graphql'
import { noted, noting } from './dropped-verdicts.ts'
import { forbidden } from './errors.ts'
import { isThenable, type MaybePromise, type Resolver } from './resolver.ts'

/** Soft-release reports that a check owes if the request gets in because of it. */
export type Reports = readonly (() => void)[]

/** A guard's work, with its reports still unsent. It denies by throwing or rejecting. */
export type Check = Resolver<unknown, unknown, unknown, MaybePromise<Reports>>

export const NO_REPORTS: Reports = []

// Registered symbols, so that two copies of this library recognise each other's guards.
const CHECK = Symbol.for('roledesk.check')
export const INSIDE_CACHE = Symbol.for('roledesk.insideCache')

const warnedOf = new WeakSet<object>()

/** Goes on at once with a value, and later with a promise's. */
export function after<Value, Next>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => MaybePromise<Next>,
): MaybePromise<Next> {
  // `isThenable` has told the two apart, which the compiler cannot follow for a generic.
  return isThenable(value) ? Promise.resolve(value as PromiseLike<Value>).then(next) : next(value)
}

/** Throws if what a guard returned is a denial. */
function enforce(verdict: unknown, guard: Resolver): void {
  if (verdict === undefined || verdict === true) return
  if (verdict === false) throw forbidden()
  // Under Jest, Node's own errors come from another realm.
  if (verdict instanceof Error || Object.prototype.toString.call(verdict) === '[object Error]') throw verdict
  // Passing would open the field to everybody.
  if (typeof verdict === 'function') {
    throw new TypeError(
      'A guard returned a function. Call what makes the guard, as in requirePermission(name).',
    )
  }
  if (verdict || warnedOf.has(guard)) return
  warnedOf.add(guard)
  console.warn(
    `The guard ${guard.name || String(guard).slice(0, 100)} returned ${verdict === '' ? "''" : verdict}, which ` +
      'lets the request through. Wrap it in allow(), which passes only on true.',
  )
}

/** Makes a function that runs guards throw where it could be skipped: in a cache, or as HTTP middleware. */
export function unskippable(run: Resolver): Resolver {
  const guarded = (parent: unknown, args: unknown, context: unknown, info?: GraphQLResolveInfo): unknown => {
    if (!info && (typeof context === 'function' || typeof args === 'function')) {
      throw new TypeError(
        "A GraphQL guard was used as HTTP middleware. Use createMiddleware or createFetchGuard from 'roledesk-kit/client'.",
      )
    }
    // A guard that a cache cannot see would be skipped on every hit, so it fails on the first miss instead.
    if (info && INSIDE_CACHE in info) {
      throw new Error('A guard ran inside a cached resolver. Put it first: chain([guard, cached(resolver)]).')
    }
    // Only a direct call, as in a test, leaves `info` out.
    return run(parent, args, context, info as GraphQLResolveInfo)
  }
  // Express and Connect take a function of four parameters for an error handler, and pass over it.
  return Object.defineProperty(guarded, 'length', { value: 3 })
}

export function send(reports: Reports): void {
  for (const report of reports) report()
}

export function guardOf(check: Check): Resolver {
  const guard = unskippable((parent, args, context, info) =>
    noted(after(check(parent, args, context, info), send)),
  )
  return Object.defineProperty(guard, CHECK, { value: check })
}

/** Any guard as a check, whoever made it. */
export function checkOf(guard: Resolver): Check {
  const own: Check = (parent, args, context, info) => {
    const [result, started] = noting(() => guard(parent, args, context, info))
    if (result === undefined && started.length === 0) return NO_REPORTS
    return after(result, (verdict) => {
      enforce(verdict, guard)
      const dropped = started.filter(({ heeded }) => !heeded)
      return dropped.length === 0 ? NO_REPORTS : Promise.all(dropped).then(() => NO_REPORTS)
    })
  }
  return Reflect.get(guard, CHECK) ?? own
}
