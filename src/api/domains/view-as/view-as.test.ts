import { expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'

const START = 'mutation ($id: ID!) { startViewingAs(userId: $id) { userId viewerId withheld } }'
const STOP = 'mutation { stopViewingAs }'
const RENAME = 'mutation { updateAccount(name: "Renamed") { name } }'
const nameOf = async (client: Client) => (await client.query('{ me { name } }')).me.name

async function setUp() {
  const company = await createCompany()
  return {
    company,
    ada: await company.addUser({ name: 'Ada', roles: ['admin'] }),
    pat: await company.addUser({ name: 'Pat', roles: ['people_manager'] }),
    kim: await company.addUser({ name: 'Kim', roles: ['premium'] }),
  }
}

test('one session is answered as the other user until it stops, and both ends are logged', async () => {
  const { company, ada, kim } = await setUp()
  const elsewhere = await company.signIn(ada)
  expect(await ada.query(START, { id: kim.id })).toEqual({
    startViewingAs: { userId: kim.id, viewerId: ada.id, withheld: [] },
  })
  expect([await nameOf(ada), await nameOf(elsewhere)]).toEqual(['Kim', 'Ada'])
  expect(await ada.refusal('{ users { totalCount } }')).toMatchObject({ code: 'FORBIDDEN' })
  expect(await kim.query('{ viewingAs { userId } }')).toEqual({ viewingAs: null })

  expect([await ada.query(STOP), await ada.query(STOP)]).toEqual([
    { stopViewingAs: true },
    { stopViewingAs: false },
  ])
  expect(await nameOf(ada)).toBe('Ada')
  const filter = 'filter: { actionIn: ["view_as.started", "view_as.ended"] }'
  expect(await readAllPages(ada, 'auditEvents', filter, 'sentence', 5)).toEqual([
    { sentence: 'Ada stopped viewing the console as Kim.' },
    { sentence: 'Ada started viewing the console as Kim.' },
  ])
})

test('it takes the right to change roles, a session, and somebody else who is not deactivated', async () => {
  const { company, ada, kim } = await setUp()
  const gone = await company.addUser({ status: 'DEACTIVATED' })
  const codeOf = async (client: Client, { id }: { id: string }) => (await client.refusal(START, { id })).code
  expect(await codeOf(kim, ada)).toBe('FORBIDDEN')
  expect(await codeOf(await company.tokenFor(ada), kim)).toBe('ESCALATION')
  expect(await codeOf(ada, ada)).toBe('BAD_USER_INPUT')
  expect(await codeOf(ada, gone)).toBe('CONFLICT')
  expect(await codeOf(ada, { id: '999' })).toBe('NOT_FOUND')
})

test('viewing as an administrator shows nothing that the viewer could not see as themselves', async () => {
  const { company, ada, pat } = await setUp()
  const order = await company.addOrder({ customer: ada })
  await company.tokenFor(ada)
  await ada.query('mutation { setPassword(password: "a long enough passphrase") { id } }')
  const SESSION = '{ session { id hasPassword secondFactor { recoveryCodesLeft } } }'
  const ownSession = await pat.query(SESSION)
  const { withheld } = (await pat.query(START, { id: ada.id })).startViewingAs
  expect(withheld).toEqual(expect.arrayContaining(['view_orders', 'manage_api_tokens']))
  expect(withheld).not.toContain('view_users')

  expect(await pat.query(SESSION)).toEqual(ownSession)
  expect(
    await pat.query('{ orders { totalCount } permissionCheck(permissions: view_orders) { granted } }'),
  ).toEqual({
    orders: { totalCount: 0 },
    permissionCheck: [{ granted: false }],
  })
  for (const query of [
    '{ me { orders { totalCount } } }',
    `{ order(id: ${order.id}) { paymentMethod } }`,
    '{ apiTokens { totalCount } }',
    '{ signIns { address } }',
    '{ auditEvents { totalCount } }',
  ]) {
    await ada.query(query)
    expect((await pat.refusal(query)).code).toMatch(/FORBIDDEN|ESCALATION|NOT_FOUND/)
  }
})

test('a customer’s own payment method stays hidden from a viewer who may see only the order', async () => {
  const { company, kim } = await setUp()
  const pat = await company.addUser({ roles: ['people_manager', 'auditor'] })
  await company.addOrder({ customer: kim, number: 'K1' })
  await pat.query(START, { id: kim.id })
  expect(await pat.request('{ order(number: "K1") { number paymentMethod } }')).toMatchObject({
    data: { order: { number: 'K1', paymentMethod: null } },
    errors: [{ extensions: { permission: 'view_billing_method' } }],
  })
})

test.each(['the user is deactivated', 'the viewer loses the right'])(
  'when %s, the session is its own again, and read-only until it stops',
  async (cause) => {
    const { ada, pat, kim } = await setUp()
    await pat.query(START, { id: kim.id })
    if (cause.endsWith('deactivated')) await ada.query(SET_ACTIVE, { id: kim.id, active: false })
    else await ada.query(CHANGE_ROLES, roleChange(pat, '-people_manager'))

    expect(await pat.query('{ viewingAs { userId viewerId } }')).toEqual({
      viewingAs: { userId: pat.id, viewerId: pat.id },
    })
    expect(await pat.refusal(RENAME)).toMatchObject({ readOnly: true })
    await pat.query(STOP)
    await pat.query(RENAME)
  },
)

test('a viewer who keeps the right to change roles but loses view_users sees only their own again', async () => {
  const { company, ada, pat, kim } = await setUp()
  const { createRole } = await ada.query(
    'mutation { createRole(input: { title: "Half", permissions: [update_company_user_permissions] }) { id } }',
  )
  await company.addOrder({ customer: pat })
  await pat.query(START, { id: kim.id })
  await ada.query(CHANGE_ROLES, roleChange(pat, '-people_manager', `+${createRole.id}`))
  expect(await pat.query('{ me { name } orders { totalCount } }')).toEqual({
    me: { name: 'Pat' },
    orders: { totalCount: 1 },
  })
})

test('signing out while viewing ends the viewer’s session, not the other user’s', async () => {
  const { ada, pat, kim } = await setUp()
  await pat.query(START, { id: kim.id })
  await pat.query('mutation { signOut }')
  expect([await pat.query('{ me { id } }'), await nameOf(kim)]).toEqual([{ me: null }, 'Kim'])
  const { auditEvents } = await ada.query('{ auditEvents(first: 1) { edges { node { sentence } } } }')
  expect(auditEvents.edges).toEqual([{ node: { sentence: 'Pat signed out.' } }])
})
