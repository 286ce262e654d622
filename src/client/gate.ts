import type { Resource } from '../policy/index.ts'
import { decide, report, type SoftReleaseOptions, standingOf } from './decision.ts'
import { checkedUserOn, type GuardClient, type UserReference } from './users.ts'
import type { MaybePromise } from './values.ts'

/** Why a request was turned away. All but `status` goes in the JSON body. */
export interface Refusal {
  readonly status: 401 | 403 | 503
  readonly code: 'UNAUTHENTICATED' | 'FORBIDDEN' | 'UNAVAILABLE'
  readonly message: string
  /** With FORBIDDEN, the first permission that is missing. */
  readonly permission?: string
}

/** What `createMiddleware` and `createFetchGuard` take. */
export interface MiddlewareOptions<Request, Name extends string = string> extends SoftReleaseOptions {
  client: GuardClient<Name>
  /** Who is signed in to your application, or null or undefined for nobody. */
  userOf: (request: Request) => MaybePromise<UserReference | null | undefined>
  /** Hears of each request that soft release lets through, in place of `client.reportDenial`. */
  onDenied?: (denial: { permission: Name; user: UserReference; request: Request; on?: Resource }) => unknown
  /** Hears why a request got 503. By default that goes to `console.error`. */
  onError?: (error: unknown, request: Request) => unknown
}

/** Gives the reason to turn a request away, or undefined to let it in. It never rejects. */
type Gate<Request> = (
  request: Request,
  needed: readonly string[],
  findResource: () => MaybePromise<Resource | undefined>,
) => Promise<Refusal | undefined>

export const REFUSAL_HEADERS = { 'content-type': 'application/json', 'cache-control': 'no-store' }

export function bodyOf({ status: _, ...body }: Refusal): string {
  return JSON.stringify(body)
}

function logFailure(error: unknown): void {
  console.error('A request was refused, because its permissions could not be checked.', error)
}

export function createGate<Request>(options: MiddlewareOptions<Request>): Gate<Request> {
  const { client, userOf, onError = logFailure } = options
  if (typeof client?.user !== 'function' || typeof userOf !== 'function') {
    throw new TypeError('Give a client from createClient, and a userOf function that says who is signed in.')
  }
  const { onDenied = ({ user, permission, on }) => client.reportDenial(user, permission, on) } = options

  const check: Gate<Request> = async (request, needed, findResource) => {
    const user = await userOf(request)
    const on = user ? await findResource() : undefined
    const decision = decide(user ? standingOf(await checkedUserOn(client, user, on)) : null, needed, options)
    if (decision.outcome === 'forbidden') {
      const { permission } = decision
      return { status: 403, code: 'FORBIDDEN', message: `You need the permission ${permission}.`, permission }
    }
    if (!user || decision.outcome !== 'allowed') {
      return { status: 401, code: 'UNAUTHENTICATED', message: 'Sign in first.' }
    }
    for (const permission of decision.toReport) {
      void report(permission, () => onDenied({ permission, user, request, ...(on && { on }) }))
    }
    return undefined
  }

  return (request, needed, findResource) =>
    check(request, needed, findResource).catch((error): Refusal => {
      Promise.resolve()
        .then(() => onError(error, request))
        .catch(logFailure)
      return { status: 503, code: 'UNAVAILABLE', message: 'Your access could not be checked. Try again.' }
    })
}
