import { matchRoutes } from 'react-router'
import { createApi } from '../../src/api/index.ts'
import { pages } from '../../src/console/app/routes.ts'
import type { BuiltInPermission } from '../../src/policy/index.ts'
import { apiHandler } from '../handlers.ts'
import { networkHandler, networkPlugin } from '../network.ts'
import { SIGNED_OUT } from '../personas.ts'
import { type Scenario, searchWith } from '../scenario.ts'
import { exampleDirectoryAddress } from './directory-address.ts'
import { intercept } from './intercept.ts'
import { openKeptDatabase } from './kept-database.ts'
import { outbox } from './outbox.ts'
import { fillPlaceholder } from './placeholders.ts'
import { leadToProviderPage, provider } from './provider.ts'
import { browserServices } from './services.ts'
import { openTabSession } from './tab-session.ts'

const routes = pages.map((page) => ({ path: page.path, page }))

/** The permission that a staged denial names: one that the open page needs, if it needs any. */
function lacking(): BuiltInPermission {
  const page = matchRoutes(routes, location.hash.slice(1))?.[0]?.route.page
  return (
    page?.needs?.[0] ??
    page?.needsOneOf?.[0] ??
    (page?.path.startsWith('/orders') ? 'view_orders' : 'view_users')
  )
}

/**
 * Runs the API in this page, and has it answer the page's requests. `onSignIn` hears of each change of who is
 * signed in. Gives the function that discards the edits.
 */
export async function startApi(
  scenario: Scenario,
  onSignIn: (as: string) => void,
): Promise<() => Promise<void>> {
  const { core, save, reset } = await openKeptDatabase(scenario.data)
  const session = await openTabSession(core, scenario)

  // Saving comes before the answer, so that whatever the console reports as done survives a reload.
  async function settle(): Promise<void> {
    await save()
    onSignIn(await session.settle())
  }

  await fillPlaceholder(core)
  await settle()

  // The API adds a path to this, which then lands in the fragment, where the console looks for it.
  const publicUrl = `${location.origin}${location.pathname}${searchWith({ as: SIGNED_OUT, data: scenario.data })}#`
  const singleSignOn = scenario.data === 'single-sign-on' ? provider : undefined
  if (singleSignOn) leadToProviderPage()
  const api = createApi({ ...browserServices(core, session.jar, publicUrl), mail: outbox, singleSignOn }, [
    networkPlugin(scenario.network, lacking),
    exampleDirectoryAddress,
  ])
  const baseUrl = new URL('.', location.href).href.slice(0, -1)
  intercept([networkHandler(scenario.network, lacking), apiHandler(api, baseUrl)], settle)
  return reset
}
