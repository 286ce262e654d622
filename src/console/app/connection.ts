import { makeVar, type ReactiveVar } from '@apollo/client'
import { Unreachable } from '../ui/problem.ts'

/** The way to the API, and whether the latest request got through. */
export interface Connection {
  url: string
  fetch: typeof fetch
  reachable: ReactiveVar<boolean>
}

/** What a proxy answers for a server that is away. */
const GATEWAY_FAILURES = [502, 503, 504]

/** Starts out taking the server to be reachable. */
export function createConnection(url: string): Connection {
  const reachable = makeVar(true)
  return {
    url,
    reachable,
    fetch: async (input, init) => {
      try {
        const response = await fetch(input, init)
        reachable(!GATEWAY_FAILURES.includes(response.status))
        return response
      } catch (cause) {
        if (!init?.signal?.aborted) reachable(false)
        throw new Unreachable(cause)
      }
    },
  }
}
