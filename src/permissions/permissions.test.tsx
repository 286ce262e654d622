import { randomUUID } from 'node:crypto'
import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { ApolloProvider } from '@apollo/client/react'
import { act, render, screen, waitFor } from '@testing-library/react'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createCompany } from '../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../test/operations.ts'
import { definePolicy } from '../policy/index.ts'
import { createPermissions, followAccess, PermissionsQuery, preloadPermissions } from './index.ts'

/** A browser: one signed-in user, a network that a test can cut or hold up, and any number of tabs. */
function openBrowser(user) {
  const channel = randomUUID()
  const browser = { user, offline: false, delay: undefined, checks: [], streams: new Set(), openTab }

  async function fetch(path, { signal, ...init }) {
    if (browser.offline) throw new TypeError('Failed to fetch')
    const { delay } = browser
    const { variables } = JSON.parse(init.body)
    if (variables) browser.checks.push(variables.permissions)
    const response = await browser.user.fetch(path, init)
    await delay
    if (variables || signal.aborted) return response
    let cut = () => {}
    const wire = new TransformStream({
      start(controller) {
        cut = () => controller.error(new TypeError('Connection lost'))
      },
    })
    browser.streams.add(cut)
    signal.addEventListener('abort', () => browser.streams.delete(cut))
    return new Response(response.body.pipeThrough(wire), { headers: [...response.headers] })
  }

  function openTab() {
    const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ fetch }) })
    const wrapper = ({ children }) => (
      <StrictMode>
        <ApolloProvider client={client}>{children}</ApolloProvider>
      </StrictMode>
    )
    function follow() {
      const listeners = { onChange: vi.fn(), onError: vi.fn() }
      const stop = followAccess(client, { fetch, channel, ...listeners })
      onTestFinished(stop)
      return { stop, ...listeners }
    }
    return { client, wrapper, follow, show: (page) => render(page, { wrapper }) }
  }

  return browser
}

async function signedInAs(...roles) {
  const company = await createCompany()
  const admin = await company.addUser({ roles: ['admin'] })
  const user = await company.addUser({ roles })
  const browser = openBrowser(user)
  const changeRoles = (...steps) => admin.query(CHANGE_ROLES, roleChange(user, ...steps))
  return { company, admin, user, browser, changeRoles, tab: browser.openTab() }
}

function Gate({ names, seen = [], Query = PermissionsQuery }) {
  return (
    <Query permissionsToCheck={[...names]}>
      {({ results, permissionCheckLoading, error, retry }) => {
        const state = error ? 'failed' : permissionCheckLoading ? 'loading' : 'known'
        const text = `${state} ${Object.values(results)}`
        if (seen.at(-1) !== text) seen.push(text)
        return (
          <button type="button" title={error?.message} onClick={retry}>
            {text}
          </button>
        )
      }}
    </Query>
  )
}

const gates = () => screen.getAllByRole('button').map((gate) => gate.textContent)
const expectGates = (...texts) => waitFor(() => expect(gates()).toEqual(texts))

describe('checking permissions', () => {
  test('gates that mount together share one request, deny until it answers, and add no markup', async () => {
    const { tab, browser } = await signedInAs('auditor')
    const { container } = tab.show(
      <>
        <Gate names={['view_orders', 'export_records']} />
        <Gate names={['view_users', 'view_orders']} />
        <Gate names={[]} />
      </>,
    )
    expect(gates()).toEqual(['loading false,false', 'loading false,false', 'known '])
    await expectGates('known true,false', 'known true,true', 'known ')
    expect(browser.checks).toEqual([['view_orders', 'export_records', 'view_users']])
    expect(container.querySelectorAll('*')).toHaveLength(3)
  })

  test('after a preload, a gate has its verdict at its first render, for the next user too', async () => {
    const { tab, browser, company } = await signedInAs('auditor')
    const seen = []
    await preloadPermissions(tab.client)
    tab.show(<Gate names={['view_orders']} seen={seen} />).unmount()
    browser.user = await company.addUser()
    await tab.client.clearStore()
    await preloadPermissions(tab.client, [])
    tab.show(<Gate names={['view_orders']} seen={seen} />)
    expect(seen).toEqual(['known true', 'known false'])
    expect(browser.checks).toHaveLength(2)
  })

  test('a gate follows a change of its list', async () => {
    const { tab } = await signedInAs('auditor')
    const { rerender } = tab.show(<Gate names={['view_orders']} />)
    await expectGates('known true')
    rerender(<Gate names={['manage_roles']} />)
    expect(gates()).toEqual(['loading false'])
    await expectGates('known false')
  })

  test.each(['clearStore', 'resetStore'])(
    'no verdict outlives %s, not even one that comes late',
    async (empty) => {
      const { tab, browser, company } = await signedInAs('auditor')
      const [early, late] = [[], []]
      tab.show(<Gate names={['view_users']} seen={early} />)
      await expectGates('known true')
      let deliver = () => {}
      browser.delay = new Promise((resolve) => {
        deliver = resolve
      })
      tab.show(<Gate names={['view_users', 'view_orders']} seen={late} />)
      await waitFor(() => expect(browser.checks).toHaveLength(2))

      Object.assign(browser, { user: company.visitor(), delay: undefined })
      await act(() => tab.client[empty]())
      await expectGates('known false', 'known false,false')
      await act(async () => deliver())
      expect(gates()).toEqual(['known false', 'known false,false'])
      expect(late.join()).not.toContain('true')
    },
  )

  test('an unknown name fails the gates that ask for it, and no other', async () => {
    const { tab } = await signedInAs('auditor')
    tab.show(
      <>
        <Gate names={['view_users', 'manage_roles']} />
        <Gate names={['view_orders', 'view_ordres']} />
        <Gate names={['view_orders']} />
      </>,
    )
    await expectGates('known true,false', 'failed false,false', 'known true')
    expect(screen.getByText(/failed/).title).toContain('view_ordres')
  })

  test('a failure denies, and is asked again by retry or a later visit, never in a loop', async () => {
    const { tab, browser } = await signedInAs('auditor')
    browser.offline = true
    const first = tab.show(<Gate names={['view_orders']} />)
    await expectGates('failed false')
    const second = tab.show(<Gate names={['view_orders']} />)
    const third = tab.show(<Gate names={['view_users']} />)
    expect(gates()).toEqual(['failed false', 'failed false', 'loading false'])
    await expectGates('failed false', 'failed false', 'failed false')

    browser.offline = false
    act(() => screen.getAllByRole('button')[0].click())
    await expectGates('known true', 'known true', 'failed false')
    for (const page of [first, second, third]) page.unmount()
    tab.show(<Gate names={['view_users']} />)
    await expectGates('known true')
  })

  test("a company's own names work through createPermissions", async () => {
    const policy = definePolicy({
      permissions: { approve_refund: { title: 'Approve refunds' } },
      roles: { support: { title: 'Support', permissions: ['approve_refund'] } },
    })
    const company = await createCompany({ policy })
    const tab = openBrowser(await company.addUser({ roles: ['support'] })).openTab()
    tab.show(<Gate names={['approve_refund']} Query={createPermissions().PermissionsQuery} />)
    await expectGates('known true')
  })

  test('a server renders loading and asks nothing, and the page hydrates to its verdicts', async () => {
    const { tab, browser } = await signedInAs('auditor')
    const page = <Gate names={['view_orders']} />
    const container = document.body.appendChild(document.createElement('div'))
    container.innerHTML = renderToString(<tab.wrapper>{page}</tab.wrapper>)
    expect([gates(), browser.checks]).toEqual([['loading false'], []])
    await preloadPermissions(tab.client)
    render(page, { container, hydrate: true, wrapper: tab.wrapper })
    await expectGates('known true')
  })
})

describe('following access', () => {
  async function followingAs(...roles) {
    const setting = await signedInAs(...roles)
    const seen = []
    setting.tab.show(<Gate names={['view_orders']} seen={seen} />)
    const live = setting.tab.follow()
    await expectGates(`known ${roles.length > 0}`)
    await waitFor(() => expect(setting.browser.streams.size).toBe(1))
    return { ...setting, ...live, seen }
  }

  test('a gate follows a grant and a revocation with no flicker, and the application hears of each', async () => {
    const { changeRoles, onChange, seen, user } = await followingAs()
    await changeRoles('+auditor')
    await expectGates('known true')
    await changeRoles('-auditor')
    await expectGates('known false')
    expect(seen).toEqual(['loading false', 'known false', 'known true', 'known false'])
    const change = { userId: user.id, userChanged: false }
    expect(onChange.mock.calls).toEqual([
      [{ ...change, permissions: expect.arrayContaining(['view_orders']) }],
      [{ ...change, permissions: ['update_personal_account', 'view_company_profile'] }],
    ])
  })

  test('deactivation denies everything and is told as a change of user', async () => {
    const { admin, user, onChange } = await followingAs('auditor')
    await admin.query(SET_ACTIVE, { id: user.id, active: false })
    await expectGates('known false')
    expect(onChange.mock.calls).toEqual([[{ userId: null, permissions: [], userChanged: true }]])
  })

  test('a change made while the connection was down arrives once it is back', async () => {
    const { browser, changeRoles, onError, onChange } = await followingAs('auditor')
    browser.offline = true
    for (const cut of browser.streams) cut()
    await changeRoles('-auditor')
    await waitFor(() => expect(onError).toHaveBeenCalledWith(new TypeError('Failed to fetch')))
    browser.offline = false
    await expectGates('known false')
    expect(onChange).toHaveBeenCalledOnce()
  })

  test('ten tabs share one connection, which passes on when its tab closes', async () => {
    const { browser, changeRoles, stop } = await followingAs()
    const others = Array.from({ length: 9 }, () => {
      const tab = browser.openTab()
      return { ...tab.show(<Gate names={['view_orders']} />), ...tab.follow() }
    })
    await changeRoles('+auditor')
    await expectGates(...Array(10).fill('known true'))
    await waitFor(() => expect(browser.streams.size).toBe(1))

    for (const other of others) other.stop()
    await changeRoles('-auditor')
    await expectGates('known false', ...Array(9).fill('known true'))
    stop()
    expect(browser.streams.size).toBe(0)
  })

  test('a sign-in in one tab moves every tab to the new user, and is news only to the others', async () => {
    const { browser, company, admin, tab, onChange } = await followingAs()
    const second = browser.openTab()
    second.show(<Gate names={['view_orders']} />)
    const inSecond = second.follow()
    await admin.query(CHANGE_ROLES, roleChange(browser.user, '+premium'))
    await waitFor(() => expect(onChange).toHaveBeenCalledOnce())
    await expectGates('known false', 'known false')

    browser.user = await company.addUser({ roles: ['auditor'] })
    await act(() => tab.client.clearStore())
    await expectGates('known true', 'known true')
    expect(inSecond.onChange).toHaveBeenLastCalledWith(
      expect.objectContaining({ userId: browser.user.id, userChanged: true }),
    )
    expect(onChange).toHaveBeenCalledOnce()
    await admin.query(CHANGE_ROLES, roleChange(browser.user, '-auditor'))
    await expectGates('known false', 'known false')
  })

  test('an address that serves no stream is reported', async () => {
    const { tab, user } = await signedInAs()
    const onError = vi.fn()
    const fetch = (url, { signal: _, ...init }) => user.fetch(url, init)
    onTestFinished(followAccess(tab.client, { url: '/healthz', fetch, onError }))
    await waitFor(() =>
      expect(onError.mock.lastCall?.[0].message).toMatch(/^\/healthz answered \d+ .* not with a stream/),
    )
  })
})
