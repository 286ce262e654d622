import type { PermissionName, Policy } from '../policy/index.ts'
import { bodyOf, createGate, type MiddlewareOptions, REFUSAL_HEADERS } from './gate.ts'
import { type NeedsOn, needsFrom } from './needs.ts'
import type { MaybePromise } from './values.ts'

/** Wraps a handler that gives a Response, so that it runs only for a request that may go on. */
export type FetchGuard<Input> = <Given extends Input, Rest extends unknown[], Result>(
  handler: (request: Given, ...rest: Rest) => MaybePromise<Result>,
) => (request: Given, ...rest: Rest) => Promise<Result | Response>

/**
 * `createMiddleware` for Fetch handlers: `needs(permission)(handler)` is the guarded handler. `userOf` gets the
 * handler's first argument, which is a Request in Next.js and the context in Hono.
 */
export function createFetchGuard<Input = Request, P extends Policy = Policy>(
  options: Omit<MiddlewareOptions<Input, PermissionName<P>>, 'policy'> & { policy: P },
): NeedsOn<PermissionName<P>, FetchGuard<Input>, [request: Input, second: unknown], P>
export function createFetchGuard<Input = Request, Name extends string = string>(
  options: MiddlewareOptions<Input, Name>,
): NeedsOn<Name, FetchGuard<Input>, [request: Input, second: unknown]>
export function createFetchGuard<Input>(options: MiddlewareOptions<Input>): unknown {
  const gate = createGate(options)
  return needsFrom((needed, findResource): FetchGuard<Input> => {
    return (handler) => {
      if (typeof handler !== 'function') {
        throw new TypeError('A Fetch guard wraps a handler, as in needs(permission)(handler).')
      }
      return async (request, ...rest) => {
        const refusal = await gate(request, needed, () => findResource?.(request, ...rest))
        if (!refusal) return handler(request, ...rest)
        return new Response(bodyOf(refusal), { status: refusal.status, headers: REFUSAL_HEADERS })
      }
    }
  })
}
