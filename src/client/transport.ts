import { RoledeskError } from './error.ts'
import { isObject } from './values.ts'

/** Where a Roledesk server is, and how to ask it. */
export interface ClientOptions {
  /** The server's address, without `/graphql`. */
  readonly url: string | URL
  /** An API token. Asking about other users needs `view_users`. */
  readonly token: string
  /** How long to wait for a whole answer; 5,000 by default. */
  readonly timeoutMs?: number
}

export interface Answer {
  /** The code with which the request was refused before any field ran. */
  readonly refusal: unknown
  /** A root field's value. It throws that field's error, except that the code `absent` gives null. */
  field(name: string, absent?: string): unknown
}

export interface Transport {
  send(query: string, variables: object): Promise<Answer>
  /** The error for an answer that is of no use. */
  unusable(what: string): RoledeskError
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

function rootFieldOf(error: unknown): unknown {
  return isObject(error) && Array.isArray(error.path) ? error.path[0] : undefined
}

function endpointOf(url: string | URL): URL {
  const endpoint = URL.canParse(url) ? new URL(url) : undefined
  if (!endpoint || !/^https?:$/.test(endpoint.protocol) || endpoint.username || endpoint.password) {
    throw new TypeError('The url must be an http or https address, with no user name or password in it.')
  }
  endpoint.pathname = endpoint.pathname.replace(/(\/graphql)?\/?$/, '/graphql')
  return endpoint
}

export function createTransport({ url, token, timeoutMs = 5000 }: ClientOptions): Transport {
  const endpoint = endpointOf(url)
  // Checked here because fetch would quote a malformed token in its error.
  if (typeof token !== 'string' || !/^[!-~]+$/.test(token)) {
    throw new TypeError('The token is missing, or has a space, line break or other stray character in it.')
  }
  if (!Number.isInteger(timeoutMs) || timeoutMs < 1 || timeoutMs >= 2 ** 31) {
    throw new RangeError(`timeoutMs must be a whole number from 1 to ${2 ** 31 - 1}, not ${timeoutMs}.`)
  }

  function failure(what: string, cause?: unknown, code: unknown = 'UNAVAILABLE'): RoledeskError {
    return new RoledeskError(`Roledesk at ${endpoint.origin} ${what}`, String(code), cause)
  }

  function answerOf(status: number, { data, errors: listed }: Record<string, unknown>): Answer {
    const errors = Array.isArray(listed) ? listed : []
    return {
      refusal: codeOf(errors.find((error) => rootFieldOf(error) === undefined)),
      field(name, absent): unknown {
        const own = errors.filter((error) => (rootFieldOf(error) ?? name) === name)
        if (own.length > 0) {
          if (absent && status === 200 && own.every((error) => codeOf(error) === absent)) return null
          const code = codeOf(own[0])
          throw failure(`refused (${code ?? `HTTP ${status}`}): ${own[0]?.message}`, own, code)
        }
        if (status === 200 && isObject(data) && name in data) return data[name]
        throw failure(`gave no GraphQL answer (HTTP ${status}).`)
      },
    }
  }

  async function send(query: string, variables: object): Promise<Answer> {
    const body = JSON.stringify({ query, variables })
    const signal = AbortSignal.timeout(timeoutMs)
    try {
      const response = await fetch(endpoint, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${token}`,
          'content-type': 'application/json',
          accept: 'application/json',
        },
        body,
        redirect: 'manual',
        signal,
      })
      return answerOf(response.status, parse(await response.text()))
    } catch (error) {
      throw failure(
        signal.aborted ? `did not answer within ${timeoutMs} ms.` : 'could not be reached.',
        error,
      )
    }
  }

  return { send, unusable: failure }
}
