import type { GraphQLResolveInfo } from 'graphql'
import { forbidden } from './errors.ts'
import { after, guardOf, NO_REPORTS, type Reports } from './guard.ts'
import type { Guard, MaybePromise, Resolver } from './resolver.ts'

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
export function allow(predicate: Resolver, denial: () => Error = forbidden): unknown {
  function enforce(answer: unknown): Reports {
    if (answer !== true) throw denial()
    return NO_REPORTS
  }
  return guardOf((parent, args, context, info) => after(predicate(parent, args, context, info), enforce))
}
