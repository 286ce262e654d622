import type { GraphQLResolveInfo } from 'graphql'
import { forbidden } from './errors.ts'
import { type Guard, isThenable, type MaybePromise, type Resolver } from './resolver.ts'
import { refuseInsideCache, type Step } from './steps.ts'

/**
 * A guard that passes only when the predicate gives `true`. It denies with FORBIDDEN, or with the error that
 * `denial` makes. A type predicate on `context` narrows the context for the steps after the guard.
 */
export function allow<Context, Narrowed extends Context, Parent = unknown, Args = unknown>(
  predicate: (parent: Parent, args: Args, context: Context, info: GraphQLResolveInfo) => context is Narrowed,
  denial?: () => Error,
): Guard<Context, Narrowed, Parent, Args>
export function allow<Context, Parent = unknown, Args = unknown>(
  predicate: Resolver<Parent, Args, Context, MaybePromise<boolean>>,
  denial?: () => Error,
): Guard<Context, unknown, Parent, Args>
export function allow(predicate: Step, denial: () => Error = forbidden): Guard<never, unknown, never, never> {
  function enforce(answer: unknown): void {
    if (answer !== true) throw denial()
  }
  return (parent, args, context, info) => {
    refuseInsideCache(info)
    const answer = predicate(parent, args, context, info)
    return isThenable(answer) ? Promise.resolve(answer).then(enforce) : enforce(answer)
  }
}
