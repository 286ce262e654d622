import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client'
import { tap } from 'rxjs'
import { ViewerDocument, type ViewerQuery } from '../generated.ts'
import type { Connection } from './connection.ts'

declare module '@apollo/client' {
  namespace ApolloClient {
    namespace DeclareDefaultOptions {
      interface WatchQuery {
        errorPolicy?: 'all'
      }
    }
  }
}

/** Cancels a `latestOnly` request when the same operation is asked again with other variables. */
function cancelSuperseded(): ApolloLink {
  const running = new Map<string | undefined, { variables: string; controller: AbortController }>()
  return new ApolloLink((operation, forward) => {
    if (operation.getContext().latestOnly) {
      const variables = JSON.stringify(operation.variables)
      const previous = running.get(operation.operationName)
      if (previous && previous.variables !== variables) previous.controller.abort()
      const controller = new AbortController()
      running.set(operation.operationName, { variables, controller })
      operation.setContext({ fetchOptions: { signal: controller.signal } })
    }
    return forward(operation)
  })
}

/** When a request finds the sign-in gone, asks who the viewer is now, which leads to the sign-in page. */
function noticeSignOut(): ApolloLink {
  return new ApolloLink((operation, forward) =>
    forward(operation).pipe(
      tap((result) => {
        const errors = 'errors' in result ? result.errors : undefined
        const signedOut = errors?.some(({ extensions }) => extensions?.code === 'UNAUTHENTICATED')
        if (
          signedOut &&
          operation.client.readQuery<ViewerQuery>({ query: ViewerDocument })?.me &&
          operation.operationName !== 'Viewer'
        ) {
          operation.client.refetchQueries({ include: [ViewerDocument] }).catch(() => {})
        }
      }),
    ),
  )
}

/** A client with an empty cache, for one person's sign-in. */
export function createClient({ url, fetch }: Connection): ApolloClient {
  return new ApolloClient({
    link: ApolloLink.from([cancelSuperseded(), noticeSignOut(), new HttpLink({ uri: url, fetch })]),
    cache: new InMemoryCache({
      typePolicies: {
        User: { fields: { roles: { merge: false }, grants: { merge: false }, access: { merge: false } } },
      },
    }),
    defaultOptions: {
      // A page seen before shows at once, then catches up. A denied field leaves its neighbours standing.
      watchQuery: { fetchPolicy: 'cache-and-network', nextFetchPolicy: 'cache-first', errorPolicy: 'all' },
    },
  })
}
