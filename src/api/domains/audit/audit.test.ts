import { expect, test } from 'vitest'
import { type Client, createClient } from '../../../../test/client.ts'
import { type Company, createCompany } from '../../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE, UNDO, UPDATE_USER } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import { addTeam } from '../../../../test/teams.ts'
import { definePolicy } from '../../../policy/index.ts'
import { createApi } from '../../api.ts'
import type { AuditAction } from '../../ledger/events/actions.ts'
import { type NewEvent, recordEach, recordEvent } from '../../ledger/events/record.ts'
import { HOUR } from '../../values/time.ts'

const now = '2025-10-25T12:00:00Z'
const policy = definePolicy({
  permissions: {},
  roles: { log_reader: { title: 'Log reader', permissions: ['view_audit_log'] } },
})
const COUNT = 'query ($filter: AuditFilter) { auditEvents(filter: $filter) { totalCount } }'

async function newest(reader: Client, first: number, fields: string) {
  const { auditEvents } = await reader.query(
    `{ auditEvents(first: ${first}) { edges { node { ${fields} } } } }`,
  )
  return auditEvents.edges.map((edge: { node: unknown }) => edge.node)
}

/** The last few sentences, oldest first. */
async function story(reader: Client, length: number) {
  return (await newest(reader, length, 'sentence'))
    .map((event: { sentence: string }) => event.sentence)
    .reverse()
}

async function staff(company: Company) {
  return {
    ada: await company.addUser({ name: 'Ada', roles: ['admin'] }),
    kim: await company.addUser({ name: 'Kim', email: 'kim@example.com' }),
  }
}

test('a role change says who gave and took what, until when in the company’s time zone, and why', async () => {
  const { ada, kim } = await staff(await createCompany({ now }))
  await ada.query('mutation { updateCompany(input: { timeZone: "Europe/Berlin" }) { name } }')
  await ada.query(CHANGE_ROLES, roleChange(kim, '+auditor@2027-01-31T17:00:00Z', '+premium'))
  await ada.query(CHANGE_ROLES, roleChange(kim, '+auditor'))
  const { input } = roleChange(kim, '+hiring_member', '-premium')
  const { changeRoles } = await ada.query(CHANGE_ROLES, { input: { ...input, reason: 'Moved to hiring' } })
  expect(await newest(ada, 1, 'at action actor { name } subject { name } reason before after')).toEqual([
    {
      at: '2025-10-25T12:00:00.000Z',
      action: 'roles.changed',
      actor: { name: 'Ada' },
      subject: { name: 'Kim' },
      reason: 'Moved to hiring',
      before: ['auditor', 'premium'],
      after: ['auditor', 'hiring_member'],
    },
  ])
  await ada.query(UNDO, { id: changeRoles.id })

  expect(await story(ada, 5)).toEqual([
    "Ada changed the company's time zone from “UTC” to “Europe/Berlin”.",
    'Ada gave Kim the roles “Auditor” (until 31 Jan 2027, 18:00 CET) and “Premium”.',
    "Ada made Kim's role “Auditor” permanent (it was to end on 31 Jan 2027, 18:00 CET).",
    'Ada gave Kim the role “Hiring member” and took away their role “Premium”.',
    'Ada undid a change, and so gave Kim the role “Premium” and took away their role “Hiring member”.',
  ])
})

test('renaming or deleting a role does not change what earlier events say', async () => {
  const { ada, kim } = await staff(await createCompany())
  const { createRole } = await ada.query(
    'mutation { createRole(input: { title: "Finance", permissions: [view_orders] }) { id } }',
  )
  await ada.query(CHANGE_ROLES, roleChange(kim, `+${createRole.id}`))
  await ada.query(
    `mutation ($id: ID!) {
      updateRole(id: $id, version: 1, input: { title: "Harmless", permissions: [view_users] }) { id }
      deleteRole(id: $id) }`,
    createRole,
  )
  expect(await story(ada, 5)).toEqual([
    'Ada created the role “Finance”, with “See all orders”.',
    'Ada gave Kim the role “Finance”.',
    'Ada edited the role “Finance”: renamed it “Harmless”, added “See users” and removed “See all orders”.',
    "Ada took away Kim's role “Harmless”.",
    'Ada deleted the role “Harmless”.',
  ])
})

test('a sentence names the first thirty of a role’s permissions, and counts the rest', async () => {
  const names = Array.from({ length: 40 }, (_, nth) => `p${nth + 1}`)
  const permissions = Object.fromEntries(names.map((name) => [name, { title: name }]))
  const company = await createCompany({ policy: definePolicy({ permissions, roles: {} }) })
  const ada = await company.addUser({ roles: ['admin'] })
  const create = 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }'
  await ada.query(create, { input: { title: 'All', permissions: names } })
  expect((await newest(ada, 1, 'sentence'))[0].sentence).toContain('“p29”, “p30” and 10 more')
})

test('a role that the policy no longer has is still readable', async () => {
  const company = await createCompany()
  const { ada, kim } = await staff(company)
  await ada.query(CHANGE_ROLES, roleChange(kim, '+billing_member'))
  const later = createClient(createApi({ ...company.services, policy }), ada)
  expect(await story(later, 1)).toEqual(['Ada gave Kim the role “Billing member”.'])
})

test('edits, sign-ins and the command line are told as they happened, with names as phrases', async () => {
  const { ada, kim } = await staff(await createCompany())
  await kim.query('mutation { updateAccount(name: "Kim Lee") { id } signOut }')
  await ada.query(UPDATE_USER, { id: kim.id, input: { email: 'lee@example.com', title: 'Clerk' } })
  await ada.query(SET_ACTIVE, { id: kim.id, active: false })
  expect(await story(ada, 6)).toEqual([
    'The command line added Kim.',
    'Kim signed in with a password.',
    'Kim changed their name from “Kim” to “Kim Lee”.',
    'Kim Lee signed out.',
    "Ada changed Kim Lee's e-mail address from “kim@example.com” to “lee@example.com” and job title to “Clerk”.",
    'Ada deactivated Kim Lee.',
  ])
  expect((await newest(ada, 1, 'phrases { text userId }'))[0].phrases).toEqual([
    { text: 'Ada', userId: ada.id },
    { text: ' deactivated ', userId: null },
    { text: 'Kim Lee', userId: kim.id },
    { text: '.', userId: null },
  ])
})

test('without view_users, no action names another user or shows their details', async () => {
  const company = await createCompany({ policy })
  const { ada, kim } = await staff(company)
  const reader = await company.addUser({ name: 'Reed', roles: ['log_reader'] })
  const detail = {
    attributes: ['emails'],
    group: "Kim's group",
    people: 2,
    teams: 1,
    ...{ items: 2, revoked: 1, dueAt: 1 },
    name: "Kim's token",
    file: 'kim.csv',
    before: [],
    after: [{ roleId: 'admin', expiresAt: null }],
    ...{
      roleId: 'admin',
      title: 'Clerk',
      previousTitle: 'Clerk',
      fields: [],
      added: [],
      removed: [],
      retitled: [],
    },
    ...{ kind: 'users', format: 'csv', created: 1, updated: 0, unchanged: 0 },
    ...{ on: 'office:kim', first: ['office:kim'], renamed: 1 },
    roles: [
      {
        title: 'Clerk',
        fate: 'returned',
        added: [],
        removed: [],
        memberCount: 1,
        memberIds: [Number(kim.id)],
      },
    ],
  }
  const { auditActions } = await reader.query('{ auditActions { name } }')
  const about = {
    actorId: Number(ada.id),
    subjectId: Number(kim.id),
    teamId: Number(await addTeam(ada, "Kim's team")),
  }
  const memberships = { before: { owner: false, expiresAt: null }, after: { owner: true, expiresAt: null } }
  await company.change((change) =>
    recordEach(change, auditActions, ({ name }: { name: AuditAction }) => ({
      action: name,
      ...about,
      detail:
        name === 'user.leaving_date_set'
          ? { before: null, after: 1 }
          : name.startsWith('member.')
            ? memberships
            : detail,
    })),
  )
  await ada.query(UPDATE_USER, { id: kim.id, input: { name: 'Kim Lee', email: 'kim.lee@example.com' } })

  const fields =
    'sentence before after phrases { text userId email } actorName actorEmail subjectName subjectEmail'
  expect(JSON.stringify(await newest(ada, 200, fields))).toContain("Kim's token")
  const events = await newest(reader, 200, fields)
  expect(JSON.stringify(events)).not.toMatch(/ada|kim|undefined/i)
  expect(events[0].sentence).toBe("Someone changed a user's e-mail address and name.")
  expect(await story(reader, 200)).toContain('Reed signed in with a password.')

  const { data, errors } = await reader.request(
    '{ auditEvents(first: 1) { edges { node { actor { id } subject { id } } } } }',
  )
  expect(data.auditEvents.edges).toEqual([{ node: { actor: null, subject: null } }])
  expect(errors?.map((error) => error.extensions?.permission)).toEqual(['view_users', 'view_users'])
  for (const part of ['actorId', 'subjectId', 'personId']) {
    expect(await reader.refusal(COUNT, { filter: { [part]: kim.id } })).toMatchObject({
      permission: 'view_users',
    })
    expect(
      (await reader.query(COUNT, { filter: { [part]: reader.id } })).auditEvents.totalCount,
    ).toBeGreaterThan(0)
  }
})

test('each combination of filters pages through exactly its events, though many share an instant', async () => {
  const company = await createCompany({ now })
  const { ada, kim } = await staff(company)
  const people = [Number(ada.id), Number(kim.id), undefined]
  const actions = ['link.issued', 'user.invited', 'password.changed'] as const
  const batch: NewEvent[] = people.flatMap((actorId) =>
    people.flatMap((subjectId) => actions.map((action) => ({ action, actorId, subjectId }))),
  )
  for (const _day of [25, 26]) {
    await company.change((change) => recordEach(change, batch, (event) => event))
    company.advance(24 * HOUR)
  }

  type Event = { id: string; at: string; action: string; actor?: { id: string }; subject?: { id: string } }
  const all: Event[] = await newest(ada, 200, 'id at action actor { id } subject { id }')
  const parts: [string, (event: Event) => boolean][] = [
    [`actorId: ${ada.id}`, ({ actor }) => actor?.id === ada.id],
    [`subjectId: ${kim.id}`, ({ subject }) => subject?.id === kim.id],
    [`personId: ${kim.id}`, ({ actor, subject }) => actor?.id === kim.id || subject?.id === kim.id],
    [
      'actionIn: ["link.issued", "user.invited", "link.issued"]',
      ({ action }) => /^link|invited/.test(action),
    ],
    ['during: { from: "2025-10-26", to: "2025-10-26" }', ({ at }) => at.startsWith('2025-10-26')],
  ]
  for (let chosen = 0; chosen < 2 ** parts.length; chosen++) {
    const used = parts.filter((_, index) => chosen & (1 << index))
    const filter = `filter: { ${used.map(([text]) => text).join(', ')} }`
    const expected = all
      .filter((event) => used.every(([, matches]) => matches(event)))
      .map(({ id }) => ({ id }))
    expect(expected).not.toEqual([])
    expect(await readAllPages(ada, 'auditEvents', filter, 'id', Math.ceil(expected.length / 3))).toEqual(
      expected,
    )
  }
  for (const filter of [{ actionIn: [] }, { actionIn: ['constructor'] }, { actorId: 'nobody' }]) {
    expect(await ada.query(COUNT, { filter })).toEqual({ auditEvents: { totalCount: 0 } })
  }
})

test('a day is whole in the zone asked for, on the day that the clocks go back', async () => {
  const company = await createCompany({ now: '2025-10-26T22:30:00Z' })
  const ada = await company.addUser({ roles: ['admin'] })
  for (const _time of ['22:30', '23:00']) {
    await company.change((change) => recordEvent(change, { action: 'link.issued' }))
    company.advance(HOUR / 2)
  }
  const filter = { actionIn: ['link.issued'], during: { from: '2025-10-26', to: '2025-10-26' } }
  const countIn = async (timeZone?: string) =>
    (await ada.query(COUNT, { filter: { ...filter, timeZone } })).auditEvents.totalCount
  expect([await countIn('Europe/Berlin'), await countIn()]).toEqual([1, 2])
  expect(await ada.refusal(COUNT, { filter: { timeZone: 'Mars' } })).toMatchObject({ field: 'timeZone' })
})

test('a page takes as many statements for fifty events as for five', async () => {
  const company = await createCompany()
  const { ada } = await staff(company)
  for (let count = 0; count < 20; count++) await company.addUser({ roles: ['premium'] })
  const read = (first: number) =>
    company.sqlOf(() =>
      newest(ada, first, 'sentence actor { name } subject { name } roleChange { userCount }'),
    )
  expect((await read(50)).length).toBe((await read(5)).length)
})
