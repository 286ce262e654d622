import './dom-gaps.ts'
import { render } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { getResponse, HttpResponse, http, type RequestHandler } from 'msw'
import { setupServer } from 'msw/node'
import { MemoryRouter, useLocation, useNavigate } from 'react-router'
import { onTestFinished } from 'vitest'
import { apiHandler, storedSession } from '../mocks/handlers.ts'
import { createApi } from '../src/api/api.ts'
import { createDirectoryToken } from '../src/api/index.ts'
import { Console } from '../src/console/app/console.tsx'
import { forgetAddresses } from '../src/console/ui/last-address.ts'
import { TEST_URL } from './client.ts'
import type { Company } from './company.ts'

const API_URL = `${TEST_URL}/graphql`

let api: RequestHandler

// A request that the last test's page began may arrive before the next test has an API.
const unreachable = http.post(API_URL, () => HttpResponse.error())
const network = setupServer(unreachable)

// Test files share this module, so a hook here would serve only the first of them.
network.listen({ onUnhandledRequest: 'error' })

function handleInThisTest(...handlers: RequestHandler[]) {
  network.use(...handlers)
  onTestFinished(() => network.resetHandlers())
}

/**
 * The whole console at `path`, on the company's real API through MSW, signed in `as` someone from
 * `company.addUser` or else signed out. The company's own clients keep their sessions, so they can act meanwhile.
 */
export function renderConsole(
  company: Company,
  { as, path = '/' }: { as?: { session: string }; path?: string } = {},
) {
  const sessionJar = storedSession({ secret: as?.session ?? null })
  const inFront = network.listHandlers().filter((handler) => handler !== api && handler !== unreachable)
  api = apiHandler(createApi({ ...company.services, sessionJar }), TEST_URL)
  network.resetHandlers()
  handleInThisTest(...inFront, api)
  onTestFinished(forgetAddresses)

  const browser = { address: path, back: () => {} }
  function AddressBar() {
    const { pathname, search } = useLocation()
    const navigate = useNavigate()
    browser.address = pathname + search
    browser.back = () => void navigate(-1)
    return null
  }

  render(
    <MemoryRouter initialEntries={[path]} useTransitions={false}>
      <AddressBar />
      <Console apiUrl={API_URL} />
    </MemoryRouter>,
  )
  return { user: userEvent.setup(), browser }
}

/** Holds back the real answers to an operation until `release` is called. `asked` collects its requests. */
export function holdAnswers(operationName: string) {
  const asked: Request[] = []
  let release = () => {}
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  handleInThisTest(
    http.post(API_URL, async ({ request }) => {
      if ((await request.clone().json()).operationName !== operationName) return undefined
      const answer = await getResponse([api], request.clone())
      asked.push(request)
      await released
      return answer
    }),
  )
  return { asked, release }
}

/** Makes the server unreachable until the returned function is called. */
export function cutNetwork() {
  let cut = true
  handleInThisTest(http.post(API_URL, () => (cut ? HttpResponse.error() : undefined)))
  return () => {
    cut = false
  }
}

/** The company's directory, acting behind the console's back. With no `token`, the command line makes it one. */
export async function directoryOf(company: Company, token?: string) {
  const bearer = token ?? (await company.change((tx) => createDirectoryToken(tx)))
  async function send(method: string, path: string, body?: object) {
    const headers = { authorization: `Bearer ${bearer}`, 'content-type': 'application/scim+json' }
    const init = { method, headers, body: JSON.stringify(body) }
    return company.api.fetch(new Request(`${TEST_URL}/scim/v2${path}`, init))
  }
  /** Gives the id. A refusal fails the test. */
  async function save(method: 'POST' | 'PUT', path: string, body: object): Promise<string> {
    const response = await send(method, path, body)
    const { id, detail } = await response.json()
    if (!response.ok) throw new Error(detail)
    return id
  }
  return { send, save }
}
