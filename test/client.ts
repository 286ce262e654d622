import type { GraphQLFormattedError } from 'graphql'
import { expect } from 'vitest'
import type { Api } from '../src/api/api.ts'

export const TEST_URL = 'http://roledesk.test'

// biome-ignore lint/suspicious/noExplicitAny: a test's query has no generated type, and its assertions check the shape
type Data = any
type Variables = Record<string, unknown>

export type Client = ReturnType<typeof createClient>

/** Talks to the API as a browser would, keeping its cookie; or as a program, given a token. */
export function createClient(api: Api, { token, session }: { token?: string; session?: string } = {}) {
  let cookie = session ? `roledesk_session=${session}` : ''

  async function fetch(path: string, init: RequestInit = {}) {
    const headers = new Headers(init.headers)
    if (token) headers.set('authorization', `Bearer ${token}`)
    if (cookie) headers.set('cookie', cookie)
    // The kind of Request that a server hands to the API. The component tests send a browser's.
    const { Request } = api.listener.fetchAPI
    const response = await api.fetch(new Request(TEST_URL + path, { ...init, headers }))
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
    return response
  }

  function post(query: string, variables: Variables | undefined, accept: string) {
    const headers = { 'content-type': 'application/json', accept }
    return fetch('/graphql', { method: 'POST', headers, body: JSON.stringify({ query, variables }) })
  }

  /** The whole response. */
  async function request(
    query: string,
    variables?: Variables,
  ): Promise<{ data: Data; errors?: GraphQLFormattedError[] }> {
    return (await post(query, variables, 'application/json')).json()
  }

  return {
    fetch,
    request,
    /** The data of a response that must have no errors. */
    async query(query: string, variables?: Variables): Promise<Data> {
      const { data, errors } = await request(query, variables)
      expect(errors).toBeUndefined()
      return data
    },
    /** The message and extensions of the error that the response must have. */
    async refusal(query: string, variables?: Variables): Promise<Data> {
      const { errors } = await request(query, variables)
      expect(errors).toHaveLength(1)
      return { message: errors?.[0]?.message, ...errors?.[0]?.extensions }
    },
    /** The data of each event of a subscription over SSE. */
    async *subscribe(query: string): AsyncGenerator<Data> {
      const response = await post(query, undefined, 'text/event-stream')
      for await (const chunk of response.body ?? []) {
        for (const [, json] of Buffer.from(chunk)
          .toString()
          .matchAll(/^data: (.+)$/gm))
          yield JSON.parse(json ?? '').data
      }
    },
  }
}
