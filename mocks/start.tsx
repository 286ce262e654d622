import { createRoot } from 'react-dom/client'
import { startConsole } from '../src/console/app/start.tsx'
import { applyTheme, storedTheme } from '../src/console/app/theme.ts'
import { startApi } from './host/start-api.ts'
import { readScenario, searchWith } from './scenario.ts'
import { ProviderPage } from './toolbar/provider-page.tsx'
import { CannotStart, Starting } from './toolbar/start-screens.tsx'
import { Toolbar } from './toolbar/toolbar.tsx'

/** Lets the browser draw before making the data holds it up. A hidden tab draws nothing, hence the timer. */
function painted(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve))
    setTimeout(resolve, 100)
  })
}

/** Tabs that started together would each store a database that lacks the other's sign-in. Plain HTTP has no locks. */
function oneTabAtATime<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  return isSecureContext ? navigator.locks.request(`${location.pathname} ${name}`, work) : work()
}

/** Shows the console, or the gallery, in the scenario that the address names. */
export async function startPreview(body: Element): Promise<void> {
  const container = body.appendChild(document.createElement('div'))
  const chrome = createRoot(body.appendChild(document.createElement('div')))
  const params = new URLSearchParams(location.search)
  applyTheme(storedTheme())
  const next = params.get('provider')
  if (next !== null) return chrome.render(<ProviderPage next={next} />)
  try {
    let scenario = readScenario(location.search)
    let showToolbar = (): void => {}
    chrome.render(<Starting large={scenario.data === 'large'} />)
    await painted()

    function follow(as: string): void {
      if (as === scenario.as) return
      scenario = { ...scenario, as }
      history.replaceState(
        history.state,
        '',
        location.pathname + searchWith({ as }, location.search) + location.hash,
      )
      showToolbar()
    }
    const reset = await oneTabAtATime(scenario.data, () => startApi(scenario, follow))
    showToolbar = () =>
      chrome.render(params.get('toolbar') !== 'off' && <Toolbar scenario={scenario} reset={reset} />)
    showToolbar()

    // Tabs that ask one address share one subscription, and here each tab has an API and a sign-in of its own.
    const apiUrl = new URL(`graphql?tab=${crypto.randomUUID()}`, location.href).href
    if (params.has('gallery')) (await import('./gallery/start.tsx')).startGallery(container, apiUrl)
    else startConsole({ container, routing: 'hash', apiUrl })
  } catch (error) {
    chrome.render(<CannotStart error={error} />)
  }
}
