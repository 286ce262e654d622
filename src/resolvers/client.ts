import { isObject } from './resolver.ts'

/** Where a Roledesk server is, and how to ask it. */
export interface ClientOptions {
  /** The server's address, without `/graphql`. */
  readonly url: string | URL
  /** An API token. Asking about other users needs `view_users`. */
  readonly token: string
  /** How long to wait for a whole answer; 5,000 by default. */
  readonly timeoutMs?: number
}

/** A user, by Roledesk's id or by e-mail. With both, the id is used. */
export type UserReference = { readonly id: string; readonly email?: string } | { readonly email: string }

/** A user's standing at the moment of asking. */
export interface UserPermissions<Name extends string = string> {
  readonly id: string
  readonly status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  readonly permissions: Name[]
}

/** Asks a Roledesk server. It keeps no answers, and each call rejects when it gets none. */
export interface Client<Name extends string = string> {
  /** Null when there is no such user. A permission guard's `permissionsOf` can return it as it is. */
  user(user: UserReference): Promise<UserPermissions<Name> | null>
  /** Empty when the user is unknown or deactivated. */
  permissionsOf(user: UserReference): Promise<Name[]>
  /** Records that a user was let through without a permission in soft release. */
  reportDenial(user: UserReference, permission: Name): Promise<void>
}

const USER = 'query ($id: ID, $email: String) { user(id: $id, email: $email) { id status permissions } }'
const REPORT = 'mutation ($input: DenialInput!) { reportDenial(input: $input) }'

function identify(user: UserReference): { id?: string; email?: string } {
  if (isObject(user) && 'id' in user && user.id != null) return { id: String(user.id) }
  if (user?.email) return { email: user.email }
  throw new TypeError('Name the user by { id } or { email }.')
}

function parse(text: string): Record<string, unknown> {
  try {
    const body: unknown = JSON.parse(text)
    return isObject(body) ? body : {}
  } catch {
    return {}
  }
}

function codeOf(error: unknown): unknown {
  return isObject(error) && isObject(error.extensions) ? error.extensions.code : undefined
}

function isUser<Name extends string>(value: unknown): value is UserPermissions<Name> {
  return (
    isObject(value) &&
    typeof value.id === 'string' &&
    typeof value.status === 'string' &&
    Array.isArray(value.permissions) &&
    value.permissions.every((name) => typeof name === 'string')
  )
}

function endpointOf(url: string | URL): URL {
  const endpoint = URL.canParse(url) ? new URL(url) : undefined
  if (!endpoint || !/^https?:$/.test(endpoint.protocol) || endpoint.username || endpoint.password) {
    throw new TypeError('The url must be an http or https address, with no user name or password in it.')
  }
  endpoint.pathname = endpoint.pathname.replace(/(\/graphql)?\/?$/, '/graphql')
  return endpoint
}

/** A client for a Roledesk server: it asks for a user's permissions, and reports soft-release denials. */
export function createClient<Name extends string = string>(options: ClientOptions): Client<Name> {
  const { token, timeoutMs = 5000 } = options
  const endpoint = endpointOf(options.url)
  // Checked here because fetch would quote a malformed token in its error.
  if (typeof token !== 'string' || !/^[!-~]+$/.test(token)) {
    throw new TypeError('The token is missing, or has a space, line break or other stray character in it.')
  }
  if (!Number.isInteger(timeoutMs) || timeoutMs < 1 || timeoutMs >= 2 ** 31) {
    throw new RangeError(`timeoutMs must be a whole number from 1 to ${2 ** 31 - 1}, not ${timeoutMs}.`)
  }

  // A plain Error, so that a server that masks errors keeps this one from its own clients.
  function failure(what: string, cause?: unknown): Error {
    return new Error(`Roledesk at ${endpoint.origin} ${what}`, { cause })
  }

  async function post(query: string, variables: object): Promise<{ status: number; text: string }> {
    const signal = AbortSignal.timeout(timeoutMs)
    try {
      const response = await fetch(endpoint, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${token}`,
          'content-type': 'application/json',
          accept: 'application/json',
        },
        body: JSON.stringify({ query, variables }),
        redirect: 'manual',
        signal,
      })
      return { status: response.status, text: await response.text() }
    } catch (error) {
      throw failure(
        signal.aborted ? `did not answer within ${timeoutMs} ms.` : 'could not be reached.',
        error,
      )
    }
  }

  /** The value of the operation's one field. The error with the code `absent` gives null. */
  async function ask(query: string, variables: object, field: string, absent?: string): Promise<unknown> {
    const { status, text } = await post(query, variables)
    const { data, errors } = parse(text)
    if (Array.isArray(errors) && errors.length > 0) {
      if (absent && status === 200 && errors.every((error) => codeOf(error) === absent)) return null
      throw failure(`refused (${codeOf(errors[0]) ?? `HTTP ${status}`}): ${errors[0]?.message}`, errors)
    }
    if (status === 200 && isObject(data) && field in data) return data[field]
    throw failure(`gave no GraphQL answer (HTTP ${status}).`)
  }

  async function user(reference: UserReference): Promise<UserPermissions<Name> | null> {
    const found = await ask(USER, identify(reference), 'user', 'NOT_FOUND')
    if (found === null || isUser<Name>(found)) return found
    throw failure('gave an answer that is not a user.')
  }

  return {
    user,
    permissionsOf: async (reference) => (await user(reference))?.permissions ?? [],
    async reportDenial(reference, permission): Promise<void> {
      const { id, email } = identify(reference)
      await ask(REPORT, { input: { userId: id, email, permission } }, 'reportDenial')
    },
  }
}
