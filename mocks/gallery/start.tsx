import { ApolloProvider } from '@apollo/client/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { HashRouter } from 'react-router'
import { createClient } from '../../src/console/app/client.ts'
import { createConnection } from '../../src/console/app/connection.ts'
import { AbovePages } from '../../src/console/ui/above-pages.tsx'
import { ToastProvider } from '../../src/console/ui/toast.tsx'
import { Tooltips } from '../../src/console/ui/tooltips.tsx'
import { Gallery } from './gallery.tsx'

/** Shows the gallery, with what the shared parts expect around them. */
export function startGallery(container: Element, apiUrl: string): void {
  createRoot(container).render(
    <StrictMode>
      <HashRouter useTransitions={false}>
        <ApolloProvider client={createClient(createConnection(apiUrl))}>
          <ToastProvider>
            <AbovePages>
              <Gallery />
            </AbovePages>
            <Tooltips />
          </ToastProvider>
        </ApolloProvider>
      </HashRouter>
    </StrictMode>,
  )
}
