import { ApolloProvider } from '@apollo/client/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { followAccess } from 'roledesk-kit/permissions'
import { App } from './app.tsx'
import { client, startAfresh } from './client.ts'

// The cache may hold what the user can no longer see.
followAccess(client, { onChange: startAfresh })

createRoot(document.body.appendChild(document.createElement('main'))).render(
  <StrictMode>
    <ApolloProvider client={client}>
      <App />
    </ApolloProvider>
  </StrictMode>,
)
