import type { GraphQLResolveInfo } from 'graphql'
import { cacheKey } from './cache-key.ts'
import { lostItems } from './partial.ts'
import { isThenable, type Resolver } from './resolver.ts'
import { stepsOf, withGuards } from './steps.ts'
import { type Watched, watch } from './watch.ts'

/** How long values are kept, how many, and who shares them. */
export interface CacheOptions<Context = unknown> {
  /** Seconds, counted from when the resolver was called. */
  readonly ttl: number
  /** The most values to keep, dropping the least recently used; 1,000 by default. */
  readonly max?: number
  /**
   * Requests with equal scopes share values: give the viewer's id, say, or a constant for everybody.
   * Without it, they share a value only if all that the resolver read from the context is identical.
   */
  readonly scope?: (context: Context, info: GraphQLResolveInfo) => unknown
  /** The time in milliseconds; `Date.now` by default. */
  readonly now?: () => number
}

interface Entry {
  readonly expires: number
  readonly context: Watched | undefined
  readonly info: Watched
  readonly value: unknown
  isPending: boolean
}

/** Calls `failed` if the value has an error in its lists or plain objects, now or once their promises settle. */
function onFailure(value: unknown, failed: () => void, seen = new Set<unknown>()): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return
  seen.add(value)
  if (value instanceof Error || (Array.isArray(value) && lostItems(value))) failed()
  else if (value instanceof Promise) value.then((settled) => onFailure(settled, failed, seen), failed)
  else if (Array.isArray(value)) for (const item of value) onFailure(item, failed, seen)
  // By descriptor, so that no getter runs.
  else if (Object.getPrototypeOf(value) === Object.prototype)
    for (const field of Object.values(Object.getOwnPropertyDescriptors(value)))
      onFailure(field.value, failed, seen)
}

function keep(
  resolver: Resolver,
  { ttl, max = 1000, scope, now = () => Date.now() }: CacheOptions,
): Resolver {
  if (!(ttl >= 0)) throw new RangeError(`A cache's ttl must be 0 or more seconds, not ${ttl}.`)
  if (!(max >= 1)) throw new RangeError(`A cache's max must be 1 or more, not ${max}.`)
  const entries = new Map<string, Entry>()

  function remember(key: string, entry: Entry): void {
    entries.delete(key)
    entries.set(key, entry)
    for (const oldest of entries.keys()) {
      if (entries.size <= max) break
      entries.delete(oldest)
    }
  }

  function compute(key: string, ...[parent, args, context, info]: Parameters<Resolver>): unknown {
    const watched = { context: scope ? undefined : watch(context), info: watch(info) }
    const expires = now() + ttl * 1000
    // The stand-in answers for every property of `info`.
    const result = resolver(
      parent,
      args,
      watched.context?.standIn ?? context,
      watched.info.standIn as typeof info,
    )
    // A query builder is a thenable that runs again each time that it is awaited.
    const value = isThenable(result) ? Promise.resolve(result) : result
    const entry: Entry = { ...watched, expires, value, isPending: true }

    function drop(): void {
      if (entries.get(key) === entry) entries.delete(key)
    }
    function seal(): void {
      entry.isPending = false
      entry.context?.seal()
      entry.info.seal()
    }
    function settle(outcome: unknown): void {
      seal()
      onFailure(outcome, drop)
    }
    function fail(): void {
      seal()
      drop()
    }

    remember(key, entry)
    if (isThenable(value)) value.then(settle, fail)
    else settle(value)
    return value
  }

  return (parent, args, context, info) => {
    const owner = scope?.(context, info)
    // A scope that forgets to return must not put everybody in one.
    if (scope && owner === undefined) return resolver(parent, args, context, info)
    const key = cacheKey([owner, parent, args])
    const entry = entries.get(key)
    const fits = (): boolean =>
      !!entry && entry.info.matches(info) && (entry.context?.matches(context) ?? true)
    if (!entry || entry.expires <= now() || !fits()) return compute(key, parent, args, context, info)
    remember(key, entry)
    if (!entry.isPending) return entry.value
    // Until it settles, the resolver may yet read something that this request does not share.
    const recheck = (): unknown => (fits() ? entry.value : compute(key, parent, args, context, info))
    return Promise.resolve(entry.value).then(recheck, recheck)
  }
}

/**
 * Keeps a resolver's values by parent and arguments for `ttl` seconds, and keeps no failure.
 * Given a chain, it caches the last step alone, so the guards run on every call.
 */
export function cached<Parent, Args, Context, Result>(
  resolver: Resolver<Parent, Args, Context, Result>,
  options: CacheOptions<Context>,
): Resolver<Parent, Args, Context, Result> {
  const { guards, last } = stepsOf(resolver)
  // The cache hands the resolver's own arguments to `scope`, and returns the resolver's own results.
  return withGuards(guards, keep(last, options as CacheOptions)) as typeof resolver
}
