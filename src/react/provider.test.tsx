import { act, render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import * as apollo from '../permissions/index.ts'
import { Can, PermissionsProvider, PermissionsQuery } from './index.ts'

const gate = (needs) => (
  <Can needs={needs} fallback="no" loading="wait">
    yes
  </Can>
)

test.each([
  ['view_users', 'yes'],
  [['view_users', 'view_orders'], 'yes'],
  [['view_users', 'manage_roles'], 'no'],
  [[], 'no'],
  [undefined, 'no'],
])('over a fixed list, Can answers %j at once, on a server too', (needs, shown) => {
  expect(
    renderToString(
      <PermissionsProvider permissions={['view_users', 'view_orders']}>{gate(needs)}</PermissionsProvider>,
    ),
  ).toBe(shown)
})

test('the components follow a list that changes', () => {
  const page = (permissions) => (
    <PermissionsProvider permissions={permissions}>{gate('view_users')}</PermissionsProvider>
  )
  const { container, rerender } = render(page(['view_users']))
  rerender(page(new Set()))
  expect(container).toHaveTextContent('no')
})

test('checks that mount together make one call of the function, and show nothing guarded meanwhile', async () => {
  const ask = vi.fn(async () => ['view_orders'])
  const { container } = render(
    <PermissionsProvider ask={ask}>
      {gate('view_users')}
      {gate('view_orders')}
    </PermissionsProvider>,
  )
  expect(container).toHaveTextContent('waitwait')

  await screen.findByText('noyes')
  expect(ask.mock.calls).toEqual([[['view_users', 'view_orders']]])
})

test.each([
  ['rejects', () => Promise.reject(new Error('Away')), 'Away'],
  ['gives text that has the name in it', () => 'view_users', 'needs a list of permissions'],
])('a function that %s admits nobody, and can be asked again', async (_, first, message) => {
  const ask = vi.fn().mockImplementationOnce(first).mockReturnValue(['view_users'])
  render(
    <PermissionsProvider ask={ask}>
      <p>{gate('view_users')}</p>
      <PermissionsQuery permissionsToCheck={['view_users']}>
        {({ error, retry }) =>
          error && (
            <button type="button" onClick={retry}>
              {error.message}
            </button>
          )
        }
      </PermissionsQuery>
    </PermissionsProvider>,
  )
  await screen.findByText('no')

  await userEvent.click(screen.getByRole('button', { name: new RegExp(message) }))

  expect(await screen.findByText('yes')).toBeVisible()
})

test("another function is asked afresh, and the earlier one's late answer is dropped", async () => {
  let answerLate = (_: string[]) => {}
  const late = vi.fn(
    () =>
      new Promise<string[]>((resolve) => {
        answerLate = resolve
      }),
  )
  const page = (ask) => <PermissionsProvider ask={ask}>{gate('view_users')}</PermissionsProvider>
  const { container, rerender } = render(page(late))
  await vi.waitFor(() => expect(late).toHaveBeenCalled())

  rerender(page(() => []))
  await screen.findByText('no')
  await act(async () => answerLate(['view_users']))

  expect(container).toHaveTextContent('no')
})

test("Apollo's components take a fixed list in a test, with no client", () => {
  const page = (
    <PermissionsProvider permissions={['view_users']}>
      <apollo.Can needs="view_users">yes</apollo.Can>
    </PermissionsProvider>
  )
  expect(renderToString(page)).toBe('yes')
})

test('a check with no provider, or a provider with nothing to go by, says what is missing', () => {
  expect(() => renderToString(gate('view_users'))).toThrow('inside a PermissionsProvider')
  expect(() => renderToString(<PermissionsProvider />)).toThrow('as `permissions`, or an `ask` function')
})
