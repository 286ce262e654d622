import { expect, test } from 'vitest'
import { type Client, createClient } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import { definePolicy } from '../../../policy/index.ts'
import { DAY } from '../../values/time.ts'

const policy = definePolicy({
  permissions: {},
  roles: {
    developer: { title: 'Developer', permissions: ['manage_api_tokens'] },
    people: { title: 'People', permissions: ['view_users'] },
  },
})
const CREATE = 'mutation ($input: ApiTokenInput!) { createApiToken(input: $input) { secret token { id } } }'
const REVOKE = 'mutation ($id: ID!) { revokeApiToken(id: $id) }'
const TOMORROW = '2026-03-02T09:00:00.000Z'

async function setUp() {
  const company = await createCompany({ policy, now: '2026-03-01T09:00:00Z' })
  async function make(maker: Client, input: object = {}) {
    const { secret, token } = (await maker.query(CREATE, { input: { name: 'Robot', ...input } }))
      .createApiToken
    return { id: token.id, secret, ...createClient(company.api, { token: secret }) }
  }
  return { company, make, ada: await company.addUser({ name: 'Ada', roles: ['admin'] }) }
}

const works = async (token: Client) => (await token.query('{ me { id } }')).me !== null
const listed = (client: Client, fields = 'name') => readAllPages(client, 'apiTokens', '', fields, 2)

test('a token works until it expires, is listed with its last use, and its secret is kept nowhere', async () => {
  const { company, make, ada } = await setUp()
  const token = await make(ada, {
    name: ' Hiring app ',
    scope: ['view_users', 'view_users'],
    expiresAt: TOMORROW,
  })
  const fields = 'name owner { name } scope expiresAt expired lastUsedAt'
  const terms = { name: 'Hiring app', owner: { name: 'Ada' }, scope: ['view_users'], expiresAt: TOMORROW }
  expect(await listed(ada, fields)).toEqual([{ ...terms, expired: false, lastUsedAt: null }])

  company.advance(DAY / 2)
  expect(await token.query('{ users { totalCount } }')).toEqual({ users: { totalCount: 1 } })
  expect(await token.refusal('{ auditEvents { totalCount } }')).toMatchObject({ code: 'FORBIDDEN' })
  company.advance(DAY / 2)
  expect(await works(token)).toBe(false)
  expect(await listed(ada, fields)).toEqual([
    { ...terms, expired: true, lastUsedAt: '2026-03-01T21:00:00.000Z' },
  ])

  for (const table of ['credentials', 'audit_events'] as const) {
    const rows = await company.services.db.selectFrom(table).selectAll().execute()
    expect(JSON.stringify(rows)).not.toContain(token.secret.slice(4))
  }
})

test('a token cannot be given what its owner lacks, and loses what they lose', async () => {
  const { company, make, ada } = await setUp()
  const dev = await company.addUser({ roles: ['developer', 'people'] })
  expect(await dev.refusal(CREATE, { input: { name: 'Greedy', scope: ['view_orders'] } })).toMatchObject({
    code: 'ESCALATION',
    permissions: ['view_orders'],
  })
  const token = await make(dev, { scope: ['view_users'] })
  await ada.query(CHANGE_ROLES, roleChange(dev, '-people'))
  expect(await token.refusal('{ users { totalCount } }')).toMatchObject({ code: 'FORBIDDEN' })
})

test.each([
  ['no scope', { expiresAt: TOMORROW }],
  ['a wider scope', { scope: ['manage_api_tokens', 'view_orders'], expiresAt: TOMORROW }],
  ['no expiry', { scope: ['view_users'] }],
  ['a later expiry', { scope: ['view_users'], expiresAt: '2026-03-02T09:00:00.001Z' }],
])('a narrowed, expiring token can neither make nor revoke one with %s', async (_, terms) => {
  const { make, ada } = await setUp()
  const token = await make(ada, { scope: ['manage_api_tokens', 'view_users'], expiresAt: TOMORROW })
  expect(await token.refusal(CREATE, { input: { name: 'More', ...terms } })).toMatchObject({
    code: 'ESCALATION',
  })
  const stronger = await make(ada, terms)
  expect(await token.refusal(REVOKE, { id: stronger.id })).toMatchObject({ code: 'ESCALATION' })

  const weaker = await make(token, { scope: ['view_users'], expiresAt: TOMORROW })
  await token.query(REVOKE, { id: weaker.id })
  await token.query(REVOKE, { id: token.id })
  expect(await listed(ada, 'id')).toEqual([{ id: stronger.id }])
})

test('a token whose scope is all that its owner has today still cannot make one with no scope', async () => {
  const { company, make } = await setUp()
  const dev = await company.addUser({ roles: ['developer'] })
  const token = await make(dev, { scope: (await dev.query('{ me { permissions } }')).me.permissions })
  expect(await token.refusal(CREATE, { input: { name: 'Grows' } })).toMatchObject({ code: 'ESCALATION' })
})

test('revoking a token ends the tokens that it made, and logs each', async () => {
  const { make, ada } = await setUp()
  const leaked = await make(ada, { name: 'Leaked' })
  const child = await make(leaked, { name: 'Child' })
  const grandchild = await make(child, { name: 'Grandchild' })
  const other = await make(await make(ada))
  await ada.query(REVOKE, { id: leaked.id })

  expect(await Promise.all([leaked, child, grandchild, other].map(works))).toEqual([
    false,
    false,
    false,
    true,
  ])
  const reason = 'The token that made it was revoked.'
  expect(
    await readAllPages(ada, 'auditEvents', 'filter: { actionIn: "token.revoked" }', 'sentence reason', 5),
  ).toEqual([
    { sentence: 'Ada revoked their API token “Grandchild”.', reason },
    { sentence: 'Ada revoked their API token “Child”.', reason },
    { sentence: 'Ada revoked their API token “Leaked”.', reason: null },
  ])
})

test('others’ tokens are seen with view_users, and revoked only by someone who holds all that the owner does', async () => {
  const { company, make, ada } = await setUp()
  const dev = await company.addUser({ roles: ['developer'] })
  const lead = await company.addUser({ roles: ['developer', 'people'] })
  const adas = await make(ada, { name: 'Ada’s', scope: ['view_users'] })
  const devs = await make(dev, { name: 'Dev’s' })

  expect(await listed(dev)).toEqual([{ name: 'Dev’s' }])
  expect(await dev.refusal(`{ apiTokens(ownerId: ${ada.id}) { totalCount } }`)).toMatchObject({
    code: 'FORBIDDEN',
  })
  expect(await dev.refusal(REVOKE, { id: adas.id })).toMatchObject({ code: 'NOT_FOUND' })

  expect(await listed(lead)).toEqual([{ name: 'Dev’s' }, { name: 'Ada’s' }])
  expect(await readAllPages(lead, 'apiTokens', `ownerId: ${ada.id}`, 'name', 2)).toEqual([{ name: 'Ada’s' }])
  expect(await lead.refusal(REVOKE, { id: adas.id })).toMatchObject({ code: 'ESCALATION' })
  await lead.query(REVOKE, { id: devs.id })
  expect([await works(adas), await works(devs)]).toEqual([true, false])
})

test('a sign-in is not a token to revoke', async () => {
  const { ada } = await setUp()
  const { session } = await ada.query('{ session { id } }')
  expect(await ada.refusal(REVOKE, session)).toMatchObject({ code: 'NOT_FOUND' })
})

test.each([
  ['name', { name: ' ' }],
  ['name', { name: 'x'.repeat(101) }],
  ['scope', { name: 'Robot', scope: [] }],
  ['expiresAt', { name: 'Robot', expiresAt: '2026-03-01T09:00:00Z' }],
])('a bad %s is refused, and makes no token', async (field, input) => {
  const { ada } = await setUp()
  expect(await ada.refusal(CREATE, { input })).toMatchObject({ code: 'BAD_USER_INPUT', field })
  expect(await listed(ada)).toEqual([])
})

test('a user can have a hundred tokens', async () => {
  const { company, make, ada } = await setUp()
  for (let count = 0; count < 99; count++) await company.tokenFor(ada)
  await make(ada)
  expect(await ada.refusal(CREATE, { input: { name: 'One more' } })).toMatchObject({ code: 'LIMIT_EXCEEDED' })
})
