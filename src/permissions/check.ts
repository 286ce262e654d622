import { type ApolloClient, ServerError } from '@apollo/client'
import type { Verdict } from '../react/verdicts.ts'
import { PermissionCheckDocument, type PermissionCheckQuery } from './generated.ts'

/** Asks the server for a verdict on each name. It never rejects. */
export async function check(client: ApolloClient, names: string[]): Promise<[string, Verdict][]> {
  try {
    const { data } = await client.query<PermissionCheckQuery>({
      query: PermissionCheckDocument,
      variables: { permissions: names },
      fetchPolicy: 'no-cache',
      errorPolicy: 'none',
      // An identical request that is still in flight may be the previous user's.
      context: { queryDeduplication: false },
    })
    const answers = new Map<string, boolean>(data?.permissionCheck.map((it) => [it.permission, it.granted]))
    return names.map((name) => [
      name,
      answers.get(name) ?? new Error(`The server gave no verdict on ${name}.`),
    ])
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    if (names.length === 1 || !refusesAName(error)) return names.map((name) => [name, error])
    // One unknown name fails the whole request. Halving finds it, however the server words its refusal.
    const half = Math.ceil(names.length / 2)
    const halves = await Promise.all([check(client, names.slice(0, half)), check(client, names.slice(half))])
    return halves.flat()
  }
}

function refusesAName(error: Error): boolean {
  return (ServerError.is(error) ? error.bodyText : error.message).includes('$permissions')
}
