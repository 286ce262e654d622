import { surviveTranslation } from './translation.ts'
import '../ui/base.css'
import { StrictMode } from 'react'
import { createRoot, type Root } from 'react-dom/client'
import { BrowserRouter, HashRouter } from 'react-router'
import { Console } from './console.tsx'
import { applyTheme, storedTheme } from './theme.ts'

interface ConsoleOptions {
  container: Element
  /** `hash` suits a file host, which knows none of the console's paths. */
  routing?: 'path' | 'hash'
  /** By default, `graphql` under the document's base URL. */
  apiUrl?: string
}

/** Shows the console. It finds its own root and the API from the document's base URL. */
export function startConsole({ container, routing = 'path', apiUrl = 'graphql' }: ConsoleOptions): Root {
  surviveTranslation()
  applyTheme(storedTheme())
  const base = new URL('.', document.baseURI)
  const app = <Console apiUrl={new URL(apiUrl, base).href} />
  const root = createRoot(container)
  // Filters are controlled by the URL, and a controlled input cannot wait for a transition.
  root.render(
    <StrictMode>
      {routing === 'hash' ? (
        <HashRouter useTransitions={false}>{app}</HashRouter>
      ) : (
        <BrowserRouter useTransitions={false} basename={base.pathname.replace(/(.)\/$/, '$1')}>
          {app}
        </BrowserRouter>
      )}
    </StrictMode>,
  )
  return root
}
