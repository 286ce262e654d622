import type { ApolloClient } from '@apollo/client'
import { createVerdicts, type Verdicts } from '../react/verdicts.ts'
import { check } from './check.ts'

const byClient = new WeakMap<ApolloClient, Verdicts>()

/** What one Apollo client has been told about its user's permissions. Emptying its store forgets them. */
export function verdictsOf(client: ApolloClient): Verdicts {
  const known = byClient.get(client)
  if (known) return known
  const verdicts = createVerdicts((names) => check(client, names))
  client.onClearStore(verdicts.forget)
  client.onResetStore(verdicts.forget)
  byClient.set(client, verdicts)
  return verdicts
}
