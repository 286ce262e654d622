import { after, type Check, checkOf, guardOf, NO_REPORTS, type Reports } from './guard.ts'
import type {
  AnyGuard,
  ArgsOf,
  Clear,
  ContextOf,
  Needed,
  ParentOf,
  Proven,
  ProvenByAny,
} from './guard-types.ts'
import { type Guard, isObject, isThenable, type MaybePromise, type Resolver } from './resolver.ts'

type AllOf<G> = Guard<Needed<G>, Proven<G>, ParentOf<G>, ArgsOf<G>>
type AnyOf<G> = Guard<ContextOf<G>, ProvenByAny<G>, ParentOf<G>, ArgsOf<G>>
type NotEmpty<G> = G extends readonly [] ? [atLeastOneGuard: never] : unknown

function checksOf(name: string, guards: readonly AnyGuard[]): Check[] {
  if (guards.length === 0) throw new TypeError(`${name} needs at least one guard.`)
  if (!guards.every((guard) => typeof guard === 'function')) {
    throw new TypeError(`Each argument of ${name} must be a guard. Spread a list: ${name}(...guards).`)
  }
  // Guards are only ever called with the arguments that they were typed for.
  return (guards as readonly Resolver[]).map(checkOf)
}

function isDenial(error: unknown): boolean {
  const code = isObject(error) && isObject(error.extensions) && error.extensions.code
  return code === 'FORBIDDEN' || code === 'UNAUTHENTICATED'
}

/** A guard that passes when all of these do. They run from left to right, and stop at the first denial. */
export function allOf<const G extends readonly AnyGuard[]>(
  this: Clear<G>,
  ...guards: G & NotEmpty<G>
): AllOf<G>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function allOf<const G extends readonly AnyGuard[]>(...guards: G & NotEmpty<G>): AllOf<G>
export function allOf(...guards: AnyGuard[]): unknown {
  const checks = checksOf('allOf', guards)
  return guardOf((...call) => {
    function runFrom(index: number, owed: Reports): MaybePromise<Reports> {
      const check = checks[index]
      return check ? after(check(...call), (reports) => runFrom(index + 1, [...owed, ...reports])) : owed
    }
    return runFrom(0, NO_REPORTS)
  })
}

/**
 * A guard that passes when one of these does. They run from left to right, and stop at the first pass. If none
 * passes, it throws the first error that is not a plain denial, such as a lost connection, or else the first.
 */
export function anyOf<const G extends readonly AnyGuard[]>(
  this: Clear<G>,
  ...guards: G & NotEmpty<G>
): AnyOf<G>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function anyOf<const G extends readonly AnyGuard[]>(...guards: G & NotEmpty<G>): AnyOf<G>
export function anyOf(...guards: AnyGuard[]): unknown {
  const checks = checksOf('anyOf', guards)
  return guardOf((...call) => {
    const errors: unknown[] = []
    // A pass by soft release counts last: whoever has another way in would not be locked out.
    let excused: Reports | undefined

    function runFrom(index: number): MaybePromise<Reports> {
      const check = checks[index]
      if (!check && excused) return excused
      if (!check) throw errors.find((error) => !isDenial(error)) ?? errors[0]

      function onPass(reports: Reports): MaybePromise<Reports> {
        if (reports.length === 0) return reports
        excused ??= reports
        return runFrom(index + 1)
      }
      function onDenial(error: unknown): MaybePromise<Reports> {
        errors.push(error)
        return runFrom(index + 1)
      }

      let result: MaybePromise<Reports>
      try {
        result = check(...call)
      } catch (error) {
        return onDenial(error)
      }
      return isThenable(result) ? result.then(onPass, onDenial) : onPass(result)
    }
    return runFrom(0)
  })
}
