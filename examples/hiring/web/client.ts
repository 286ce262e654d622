import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'

export const client = new ApolloClient({
  link: new HttpLink({ uri: '/graphql' }),
  cache: new InMemoryCache(),
})

/** Drops all cached data and verdicts, and loads the page's queries again. */
export async function startAfresh(): Promise<void> {
  // It rejects when a query is now denied or leaves the page. Each query shows its own failure.
  await client.resetStore().catch(() => {})
}
