import type { ApolloClient } from '@apollo/client'
import { builtInPermissions } from '../policy/index.ts'
import { verdictsOf } from './verdicts.ts'

/**
 * Asks for these permissions (by default, the built-in ones) now and after each `clearStore` or `resetStore`,
 * so that a component that mounts later has its verdicts at once. Resolves when the server has answered or
 * failed to: a failure is reported by the components.
 */
export function preloadPermissions(
  client: ApolloClient,
  names: readonly string[] = Object.keys(builtInPermissions),
): Promise<void> {
  return verdictsOf(client).keep(names)
}
