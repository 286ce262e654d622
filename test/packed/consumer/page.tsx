import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { ApolloProvider } from '@apollo/client/react'
import { StrictMode } from 'react'
import { PermissionsQuery, PermissionType } from 'roledesk/permissions'
import { crates } from './crates.js'

export const client = new ApolloClient({
  link: new HttpLink({ uri: '/graphql' }),
  cache: new InMemoryCache(),
})

export const page = (
  <StrictMode>
    <ApolloProvider client={client}>
      <PermissionsQuery permissionsToCheck={[PermissionType.ViewOrders]}>
        {({ results, permissionCheckLoading }) => {
          // @ts-expect-error: it was not asked for
          results.view_users
          return (
            <output>{permissionCheckLoading ? 'Loading' : results.view_orders ? 'Granted' : 'Denied'}</output>
          )
        }}
      </PermissionsQuery>
      {crates}
    </ApolloProvider>
  </StrictMode>
)
