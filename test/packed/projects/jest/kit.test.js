const { createElement } = require('react')
const { renderToStaticMarkup } = require('react-dom/server')
const { createClient, createFetchGuard } = require('roledesk-kit/client')
const permissions = require('roledesk-kit/permissions')
const { PermissionType } = require('roledesk-kit/policy')
const { PermissionsProvider } = require('roledesk-kit/react')
const { allow, chain } = require('roledesk-kit/resolvers')
const { Table } = require('roledesk-kit/table')

test('the components render', () => {
  const table = createElement(Table, { data: [{ id: 7 }] })
  const gate = createElement(permissions.Can, { needs: PermissionType.ViewOrders, fallback: 'No' }, table)
  const render = (held) =>
    renderToStaticMarkup(createElement(PermissionsProvider, { permissions: held }, gate))
  expect([render(['view_orders']), render([])]).toEqual([expect.stringContaining('<td>7</td>'), 'No'])
})

test('a guard denies', () => {
  expect(() => chain([allow(() => false), () => 1])(null, {}, {}, {})).toThrow('not allowed')
})

test('a handler admits one user and not another', async () => {
  const client = createClient({ url: process.env.DESK_URL, token: process.env.DESK_TOKEN })
  const handler = createFetchGuard({ client, userOf: (email) => ({ email }) })('view_orders')(
    () => new Response(),
  )
  const responses = await Promise.all(['ada@example.com', 'bo@example.com'].map((email) => handler(email)))
  expect(responses.map(({ status }) => status)).toEqual([200, 403])
})
