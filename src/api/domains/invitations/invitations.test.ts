import { describe, expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, grantsOf, roleChange, SET_ACTIVE, UPDATE_USER } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import type { Letter, Services } from '../../graphql/services.ts'
import { DAY } from '../../values/time.ts'

const INVITATION = '{ link expiresAt mailed user { id name email status } }'
const INVITE = `mutation ($input: InviteInput!) { inviteUser(input: $input) ${INVITATION} }`
const RENEW = `mutation ($id: ID!) { renewInvitation(userId: $id) ${INVITATION} }`
const WITHDRAW = 'mutation ($id: ID!) { withdrawInvitation(userId: $id) }'
const READ = 'query ($id: ID!) { invitation(userId: $id) { state expiresAt } }'
const SIGN_IN_LINK = 'mutation ($id: ID!) { createSignInLink(userId: $id) { link expiresAt } }'

function lee(...roles: string[]) {
  const { grant } = roleChange([], ...roles.map((role) => `+${role}`)).input
  return { input: { name: 'Lee', email: 'lee@example.com', grant } }
}

async function setUp(services: Partial<Services> = {}) {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z', services })
  const admin = await company.addUser({ name: 'Ada', email: 'ada@example.com', roles: ['admin'] })
  const manager = await company.addUser({ name: 'Pat', roles: ['people_manager'] })
  return {
    company,
    admin,
    manager,
    invite: async (by: Client, ...roles: string[]) => (await by.query(INVITE, lee(...roles))).inviteUser,
    /** Whom the link signs in, or null. */
    async open({ link }: { link: string }) {
      const query = 'mutation ($token: String!) { signInWithLink(token: $token) { id status roles { id } } }'
      return (await company.visitor().request(query, { token: new URL(link).hash.slice(1) })).data
        .signInWithLink
    },
    async history({ id }: { id: string }) {
      const events = company.services.db
        .selectFrom('audit_events')
        .select('action')
        .where('subject_id', '=', Number(id))
      return (await events.orderBy('id').execute()).map((event) => event.action)
    },
  }
}

describe('an invitation', () => {
  test('gives a link that signs its person in once, with their roles', async () => {
    const { admin, invite, open } = await setUp()
    const invitation = await invite(admin, 'auditor')
    const { id } = invitation.user
    expect(invitation).toMatchObject({
      expiresAt: '2026-03-08T09:00:00.000Z',
      mailed: false,
      user: { status: 'INVITED' },
    })

    expect(await open(invitation)).toEqual({ id, status: 'ACTIVE', roles: [{ id: 'auditor' }] })
    expect(await open(invitation)).toBeNull()
    expect(await admin.query(READ, { id })).toEqual({ invitation: null })
    for (const mutation of [RENEW, WITHDRAW]) {
      expect(await admin.refusal(mutation, { id })).toEqual({
        code: 'CONFLICT',
        message: 'Lee has already joined.',
      })
    }
  })

  test.each([
    [lee('admin'), { code: 'ESCALATION' }],
    [lee('nope'), { code: 'BAD_USER_INPUT', field: 'grant' }],
    [lee('hiring_member@2026-03-01T09:00:00Z'), { code: 'BAD_USER_INPUT', field: 'expiresAt' }],
    [{ input: { name: 'Ada', email: 'ADA@Example.com' } }, { code: 'BAD_USER_INPUT', field: 'email' }],
    [{ input: { name: 'Lee', email: 'lee' } }, { code: 'BAD_USER_INPUT', field: 'email' }],
    [{ input: { name: ' ', email: 'lee@example.com' } }, { code: 'BAD_USER_INPUT', field: 'name' }],
  ])('from a people manager creates nobody for %j', async (variables, refusal) => {
    const { manager } = await setUp()
    expect(await manager.refusal(INVITE, variables)).toMatchObject(refusal)
    expect(await manager.query('{ users { totalCount } }')).toEqual({ users: { totalCount: 2 } })
  })

  test('expires after a week, and each renewal replaces its link', async () => {
    const { company, admin, invite, open } = await setUp()
    const first = await invite(admin)
    const { id } = first.user
    company.advance(7 * DAY)
    const reader = await company.signIn(admin)
    expect((await reader.query(READ, { id })).invitation).toEqual({
      state: 'EXPIRED',
      expiresAt: first.expiresAt,
    })
    expect(await open(first)).toBeNull()

    const second = (await reader.query(RENEW, { id })).renewInvitation
    const third = (await reader.query(RENEW, { id })).renewInvitation
    expect((await reader.query(READ, { id })).invitation).toEqual({
      state: 'OPEN',
      expiresAt: '2026-03-15T09:00:00.000Z',
    })
    expect(await open(second)).toBeNull()
    expect(await open(third)).toMatchObject({ id })
  })

  test('says when its link has stopped working early, and is then out of its maker’s hands', async () => {
    const { admin, manager, invite, open } = await setUp()
    const invitation = await invite(manager)
    const { id } = invitation.user
    await admin.query(CHANGE_ROLES, roleChange({ id }, '+auditor'))
    expect((await admin.query(READ, { id })).invitation.state).toBe('SUSPENDED')
    expect(await open(invitation)).toBeNull()
    for (const mutation of [RENEW, WITHDRAW]) {
      expect(await manager.refusal(mutation, { id })).toMatchObject({ code: 'ESCALATION' })
    }

    await admin.query(UPDATE_USER, { id, input: { email: 'lee@other.test' } })
    expect((await admin.query(READ, { id })).invitation).toEqual({ state: 'NO_LINK', expiresAt: null })
    expect(await open((await admin.query(RENEW, { id })).renewInvitation)).toMatchObject({ id })
  })

  test('leaves no link and no role when withdrawn, and its address can be invited afresh', async () => {
    const { admin, manager, invite, open, history } = await setUp()
    const first = await invite(admin, 'auditor')
    const { id } = first.user
    await admin.query(WITHDRAW, { id })
    expect(await grantsOf(admin, { id })).toEqual([])

    const input = { name: 'Lee Chen', email: 'Lee@example.com' }
    const second = (await manager.query(INVITE, { input })).inviteUser
    expect(second.user).toEqual({ id, ...input, status: 'INVITED' })
    expect(await history({ id })).toEqual([
      'user.invited',
      'roles.changed',
      'roles.changed',
      'invitation.withdrawn',
      'user.updated',
      'user.invited',
    ])
    expect(await open(first)).toBeNull()
    expect(await open(second)).toEqual({ id, status: 'ACTIVE', roles: [] })
  })

  test.each(['deactivated since', 'a customer'])('does not bring back someone who is %s', async (past) => {
    const { company, admin, invite } = await setUp()
    const { id } = (await invite(admin)).user
    await admin.query(WITHDRAW, { id })
    if (past === 'a customer') await company.addOrder({ customer: { id } })
    else for (const active of [true, false]) await admin.query(SET_ACTIVE, { id, active })
    expect(await admin.refusal(INVITE, lee())).toMatchObject({ code: 'BAD_USER_INPUT', field: 'email' })
  })

  test('is mailed where there is mail, and renewing it ends the mailed link too', async () => {
    const letters: Letter[] = []
    const { admin, invite, open } = await setUp({
      mail: { send: async (letter) => void letters.push(letter) },
    })
    const { mailed, user } = await invite(admin)
    await admin.query(RENEW, { id: user.id })
    expect(mailed).toBe(true)
    const [first = '', second = ''] = letters.map((letter) => letter.text.match(/http\S+#\w+/)?.[0])
    expect(await open({ link: first })).toBeNull()
    expect(await open({ link: second })).toMatchObject({ id: user.id })
  })

  test('is listed by name, page by page, with who made it', async () => {
    const { company, admin, manager, invite } = await setUp()
    await invite(manager)
    for (const name of ['Zoe', 'Åsa']) await company.addUser({ name, status: 'INVITED' })
    expect(await readAllPages(admin, 'invitations', '', 'name state invitedBy { name }', 2)).toEqual([
      { name: 'Åsa', state: 'NO_LINK', invitedBy: null },
      { name: 'Lee', state: 'OPEN', invitedBy: { name: 'Pat' } },
      { name: 'Zoe', state: 'NO_LINK', invitedBy: null },
    ])
  })
})

test('invite_users alone grants no role, and reaches only the invitations that one made', async () => {
  const { company, admin, invite } = await setUp()
  const { createRole } = await admin.query(
    'mutation { createRole(input: { title: "Host", permissions: [invite_users, view_premium_content] }) { id } }',
  )
  const host = await company.addUser({ roles: [createRole.id] })
  const other = (await admin.query(INVITE, { input: { name: 'Sam', email: 'sam@example.com' } })).inviteUser
    .user
  expect(await host.refusal(INVITE, lee('premium'))).toMatchObject({
    code: 'FORBIDDEN',
    permission: 'update_company_user_permissions',
  })

  const { id } = (await invite(host)).user
  expect(await host.query('{ invitations { totalCount edges { node { id } } } }')).toEqual({
    invitations: { totalCount: 1, edges: [{ node: { id } }] },
  })
  const hidden = { code: 'FORBIDDEN', permission: 'view_users' }
  expect(await host.refusal('{ invitations { edges { node { user { id } } } } }')).toMatchObject(hidden)
  for (const operation of [READ, RENEW, WITHDRAW]) {
    for (const stranger of [other.id, admin.id, '999']) {
      expect(await host.refusal(operation, { id: stranger })).toMatchObject(hidden)
    }
    await host.query(operation, { id })
  }
})

describe('a new sign-in link', () => {
  test('lets a locked-out user in, replaces the one before it, and is logged', async () => {
    const { company, manager, open, history } = await setUp()
    const { id } = await company.addUser()
    const first = (await manager.query(SIGN_IN_LINK, { id })).createSignInLink
    const second = (await manager.query(SIGN_IN_LINK, { id })).createSignInLink
    expect(second.expiresAt).toBe('2026-03-02T09:00:00.000Z')
    expect(await open(first)).toBeNull()
    expect(await open(second)).toMatchObject({ id })
    expect(await history({ id })).toContain('link.issued')
  })

  test('is refused where it would not work, because everybody uses single sign-on', async () => {
    const { admin, manager } = await setUp({ passwordsOff: true })
    expect(await admin.refusal(SIGN_IN_LINK, { id: manager.id })).toMatchObject({ code: 'CONFLICT' })
  })

  test('is refused for someone who holds more, someone deactivated, nobody and oneself', async () => {
    const { company, admin, manager } = await setUp()
    const gone = await company.addUser({ status: 'DEACTIVATED' })
    const codeFor = async (id: string, by: Client = manager) => (await by.refusal(SIGN_IN_LINK, { id })).code
    expect(await codeFor(admin.id)).toBe('ESCALATION')
    expect(await codeFor(gone.id)).toBe('CONFLICT')
    expect(await codeFor('999')).toBe('NOT_FOUND')
    expect(await codeFor(manager.id)).toBe('BAD_USER_INPUT')
    expect(await codeFor(manager.id, await company.tokenFor(manager))).toBe('ESCALATION')
  })
})
