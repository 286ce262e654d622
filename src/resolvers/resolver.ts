import type { GraphQLResolveInfo } from 'graphql'
import { isObject, type MaybePromise } from '../client/internal.ts'

export { isObject, type MaybePromise }

/** A graphql-js field resolver. */
export type Resolver<Parent = unknown, Args = unknown, Context = unknown, Result = unknown> = (
  parent: Parent,
  args: Args,
  context: Context,
  info: GraphQLResolveInfo,
) => Result

/** `false` and an Error deny. Null and 0 are left out of the type, since they read as denials and are not. */
// biome-ignore lint/suspicious/noConfusingVoidType: a guard that denies by throwing returns nothing
export type Verdict = MaybePromise<boolean | Error | undefined | void>

export interface GuardFunction<Context, Narrowed, Parent, Args, Result = Verdict> {
  (parent: Parent, args: Args, context: Context, info: GraphQLResolveInfo): Result
  /** Exists in types only. */
  readonly '~narrows'?: Narrowed
}

// TypeScript puts off a generic call that returns a plain function type. That lets a guard made inside a chain
// learn its types from the map, but is too late for it to narrow, so one that narrows is an intersection.
/**
 * A step that runs before a resolver, and denies by throwing, rejecting, or returning an Error or `false`.
 * `Narrowed` is what the steps after it may assume of the context.
 */
export type Guard<
  Context = unknown,
  Narrowed = unknown,
  Parent = unknown,
  Args = unknown,
> = unknown extends Narrowed
  ? GuardFunction<Context, unknown, Parent, Args>
  : GuardFunction<Context, Narrowed, Parent, Args> & { readonly '~narrows'?: unknown }

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

/** Whether the executor would wait for this value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function'
}
