import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../../test/operations.ts'
import { addTeam, apply } from '../../../../test/teams.ts'
import { LIMITS } from '../../graphql/limits/limits.ts'

test('a subscriber hears of a grant, its expiry and their deactivation, and then the stream ends', async () => {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  const admin = await company.addUser({ roles: ['admin'] })
  const kim = await company.addUser()
  const events = kim.subscribe('subscription { accessChanged { userId permissions } }')
  const next = async () => (await events.next()).value?.accessChanged
  const everybodys = ['update_personal_account', 'view_company_profile']

  expect(await next()).toEqual({ userId: kim.id, permissions: everybodys })
  await admin.query(CHANGE_ROLES, roleChange(kim, '+premium@2026-03-01T09:00:00.020Z'))
  expect((await next()).permissions).toEqual([...everybodys, 'view_premium_content'])

  // Nothing announces this, so only the stream's own timer can notice.
  company.advance(20)
  expect((await next()).permissions).toEqual(everybodys)

  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  expect(await next()).toEqual({ userId: null, permissions: [] })
  expect((await events.next()).done).toBe(true)
})

/** A company whose notices the test sends. */
async function watched() {
  const listeners = new Set<() => void>()
  const subscribe = (listener: () => void) => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }
  const company = await createCompany({ services: { notices: { subscribe } } })
  const admin = await company.addUser({ roles: ['admin'] })

  async function watch(client: Client) {
    const events = client.subscribe('subscription { accessChanged { userId permissions } }')
    const next = async () => (await events.next()).value?.accessChanged
    onTestFinished(() => void events.return(undefined))
    return { first: await next(), next }
  }
  function notify() {
    for (const listener of listeners) listener()
  }
  return { company, admin, watch, notify }
}

const ROLE = 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }'
const EDIT =
  'mutation ($id: ID!, $input: RoleInput!) { updateRole(id: $id, version: 1, input: $input) { id } }'

test('a change wakes those whom it touches, directly or through a team or a role, and nobody else', async () => {
  const { company, admin, watch, notify } = await watched()
  const kim = await company.addUser()
  const roleId = (await admin.query(ROLE, { input: { title: 'Ours', permissions: ['view_orders'] } }))
    .createRole.id
  const teamId = await addTeam(admin, 'Support')
  for (let others = 0; others < 5; others++) await watch(await company.addUser())
  const stream = await watch(kim)
  notify()

  const steps: [() => Promise<unknown>, string[]][] = [
    [() => admin.query(CHANGE_ROLES, roleChange(kim, '+premium')), ['view_premium_content']],
    [
      () =>
        admin
          .query(CHANGE_ROLES, roleChange(kim, '-premium'))
          .then(() => apply(admin, { members: { teamId, add: [{ userId: kim.id }] } })),
      [],
    ],
    [() => apply(admin, { roles: { userIds: [], teamIds: [teamId], grant: [{ roleId }] } }), ['view_orders']],
    [
      () => admin.query(EDIT, { id: roleId, input: { title: 'Ours', permissions: ['view_users'] } }),
      ['view_users'],
    ],
    [() => apply(admin, { deleteTeam: teamId }), []],
  ]
  for (const [place, [change, gained]] of steps.entries()) {
    await change()
    const statements = await company.sqlOf(async () => {
      notify()
      const { permissions } = await stream.next()
      expect(permissions.filter((name: string) => !stream.first.permissions.includes(name))).toEqual(gained)
    })
    // Each stream that wakes reads which teams its user owns. The first step also tells of the others' sign-ins.
    if (place > 0) expect(statements.filter((sql) => sql.includes('"owner"'))).toHaveLength(1)
  }
})

test('two changes that cancel out repeat the event, and those that make no difference send none', async () => {
  const { company, admin, watch, notify } = await watched()
  const kim = await company.addUser({ roles: ['admin'] })
  const stream = await watch(kim)

  await company.signIn(kim)
  await company.tokenFor(kim)
  await admin.query(CHANGE_ROLES, roleChange(kim, '+premium'))
  // In memory, SQLite has answered the woken stream before any timer fires.
  notify()
  await setTimeout(20)
  await admin.query(CHANGE_ROLES, roleChange(kim, '-admin'))
  notify()
  const lessened = await stream.next()
  expect(lessened.permissions).not.toContain('view_users')

  await admin.query(CHANGE_ROLES, roleChange(kim, '+admin'))
  await admin.query(CHANGE_ROLES, roleChange(kim, '-admin'))
  notify()
  expect(await stream.next()).toEqual(lessened)
})

test('someone who views the console as another hears of that person, and of signing out', async () => {
  const { company, admin, watch, notify } = await watched()
  const [kim, lee] = [
    await company.addUser({ status: 'INVITED' }),
    await company.addUser({ roles: ['admin'] }),
  ]
  const stream = await watch(lee)
  const after = (change: Promise<unknown>) => change.then(notify).then(stream.next)

  const view = lee.query('mutation ($id: ID!) { startViewingAs(userId: $id) { __typename } }', { id: kim.id })
  expect((await after(view)).userId).toBe(kim.id)
  expect((await after(admin.query(CHANGE_ROLES, roleChange(kim, '+premium')))).permissions).toContain(
    'view_premium_content',
  )
  expect((await after(admin.query(SET_ACTIVE, { id: kim.id, active: false }))).userId).toBe(lee.id)
  expect((await after(admin.query(SET_ACTIVE, { id: kim.id, active: true }))).userId).toBe(kim.id)
  expect((await after(lee.query('mutation { signOut }'))).userId).toBeNull()
})

test('a credential has only so many streams, and another credential is not held to them', async () => {
  const { company, admin, watch } = await watched()
  for (let open = 0; open < LIMITS.streams; open++) await watch(admin)
  const response = await admin.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'text/event-stream' },
    body: JSON.stringify({ query: 'subscription { accessChanged { userId } }' }),
  })
  expect(await response.text()).toContain('"code":"LIMIT_EXCEEDED","limitName":"streams"')
  expect((await watch(await company.signIn(admin))).first.userId).toBe(admin.id)
  expect(company.api.streams()).toBe(LIMITS.streams + 1)
})
