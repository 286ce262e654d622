import type { PermissionName, Policy } from '../policy/index.ts'
import { bodyOf, createGate, type MiddlewareOptions, REFUSAL_HEADERS, type Refusal } from './gate.ts'
import { type NeedsOn, needsFrom } from './needs.ts'

/** The part of Node's ServerResponse that is used, so that its types are not needed. */
interface NodeResponse {
  statusCode: number
  readonly headersSent?: boolean
  setHeader(name: string, value: string): unknown
  end(body?: string): unknown
}

/** Express or Connect middleware. It calls `next` only for a request that may go on. */
export type Middleware<Request> = <Given extends Request>(
  request: Given,
  response: NodeResponse,
  next: () => void,
) => Promise<void>

function refuse(response: NodeResponse, refusal: Refusal): void {
  // Something else, such as a timeout, answered while Roledesk was being asked.
  if (response.headersSent) return
  response.statusCode = refusal.status
  for (const [name, value] of Object.entries(REFUSAL_HEADERS)) response.setHeader(name, value)
  response.end(bodyOf(refusal))
}

/**
 * Gives `needs(permission)`, whose middleware answers 401 when nobody is signed in, 403 when the user lacks the
 * permission, and 503 when it cannot find out.
 */
export function createMiddleware<Request, P extends Policy>(
  options: Omit<MiddlewareOptions<Request, PermissionName<P>>, 'policy'> & { policy: P },
): NeedsOn<PermissionName<P>, Middleware<Request>, [request: Request], P>
export function createMiddleware<Request, Name extends string = string>(
  options: MiddlewareOptions<Request, Name>,
): NeedsOn<Name, Middleware<Request>, [request: Request]>
export function createMiddleware<Request>(options: MiddlewareOptions<Request>): unknown {
  const gate = createGate(options)
  return needsFrom(
    (needed, findResource): Middleware<Request> =>
      async (request, response, next) => {
        const refusal = await gate(request, needed, () => findResource?.(request))
        if (refusal) refuse(response, refusal)
        else next()
      },
  )
}
