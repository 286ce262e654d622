import './dom-gaps.ts'
import { render } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { setupServer } from 'msw/node'
import { MemoryRouter, useLocation, useNavigate } from 'react-router'
import { afterAll, beforeAll, beforeEach } from 'vitest'
import { apiHandler, storedSession } from '../mocks/handlers.ts'
import { createApi } from '../src/api/api.ts'
import { Console } from '../src/console/app/console.tsx'
import { TEST_URL } from './client.ts'
import type { Company } from './company.ts'

export const API_URL = `${TEST_URL}/graphql`

/** MSW. `network.use(...)` after `renderConsole` puts a slow or failing answer in front of the real one. */
export const network = setupServer()

beforeAll(() => network.listen({ onUnhandledRequest: 'error' }))
beforeEach(() => network.resetHandlers())
afterAll(() => network.close())

/**
 * The whole console at `path`, on the company's real API through MSW, signed in `as` someone from
 * `company.addUser` or else signed out. The company's own clients keep their sessions, so they can act meanwhile.
 */
export function renderConsole(
  company: Company,
  { as, path = '/' }: { as?: { session: string }; path?: string } = {},
) {
  const sessionJar = storedSession({ secret: as?.session ?? null })
  network.use(apiHandler(createApi({ ...company.services, sessionJar }), TEST_URL))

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
