import { expect, test } from 'vitest'
import { filesOf } from '../../../../test/files.ts'
import { eventsOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import {
  CHANGE_ROLES,
  namesOf,
  readUser,
  roleChange,
  SET_ACTIVE,
  SET_LEAVING,
  UPDATE_USER,
} from '../../../../test/operations.ts'
import {
  commandLineLink,
  linkFrom,
  SET_PASSWORD,
  SIGN_IN,
  USE_LINK,
  whoIs,
} from '../../../../test/sign-in.ts'

const ESCALATION = { code: 'ESCALATION' }

test('at their leaving date a person is deactivated, though nothing is written', async () => {
  const { company, ada, pat, kim, goTo } = await createOffice()
  await pat.query(SET_PASSWORD)
  const token = await company.tokenFor(pat)
  const [theirs, made] = [await commandLineLink(company, pat), await linkFrom(pat, kim)]
  await ada.query(SET_LEAVING, { id: pat.id, at: new Date(company.services.now() + 1000).toISOString() })
  company.advance(999)
  expect(await whoIs(pat)).toBe(pat.id)
  expect(await namesOf(ada, { leavesBefore: march(2) })).toEqual(['Pat'])

  company.advance(1)
  expect([await whoIs(pat), await whoIs(token)]).toEqual([null, null])
  expect(await readUser(ada, pat, 'status permissions roles { id }')).toEqual({
    status: 'DEACTIVATED',
    permissions: [],
    roles: [{ id: 'people_manager' }],
  })
  expect(await namesOf(ada, { statusIn: ['DEACTIVATED'] })).toEqual(['Pat'])
  expect(
    await namesOf(ada, {
      or: [{ statusIn: ['ACTIVE'] }, { hasPermission: 'invite_users' }, { leavesBefore: march(2) }],
    }),
  ).toEqual(['Ada', 'Kim'])
  expect((await filesOf(ada).records('users')).map(({ status }) => status)).toEqual([
    'active',
    'active',
    'deactivated',
  ])
  for (const link of [theirs, made])
    expect(await company.visitor().refusal(USE_LINK, link)).toMatchObject({ code: 'NOT_FOUND' })
  expect(await company.visitor().refusal(SIGN_IN, { email: pat.email })).toMatchObject({ field: 'password' })
  goTo(2)
  expect((await ada.query('{ apiTokens { totalCount } }')).apiTokens.totalCount).toBe(0)
})

test('what they had before it stays dead when they return, and the log has it all at its own time', async () => {
  const { company, ada, pat, goTo } = await createOffice()
  const token = await company.tokenFor(pat, { name: 'Sync' })
  await ada.query(SET_LEAVING, { id: pat.id, at: march(3), reason: 'Contract ends' })
  goTo(4)
  await ada.query(SET_ACTIVE, { id: pat.id, active: true })

  expect([await whoIs(pat), await whoIs(token)]).toEqual([null, null])
  expect(await readUser(ada, pat, 'status leavesAt')).toEqual({ status: 'ACTIVE', leavesAt: null })
  expect((await eventsOf(ada, 'at sentence reason', { subjectId: pat.id })).slice(-4)).toEqual([
    {
      at: march(1),
      sentence: "Ada set Pat's leaving date to 3 Mar 2026, 00:00 UTC.",
      reason: 'Contract ends',
    },
    { at: march(3), sentence: 'Roledesk deactivated Pat on their leaving date.', reason: null },
    {
      at: march(3),
      sentence: "Roledesk revoked Pat's API token “Sync”.",
      reason: 'Its owner was deactivated.',
    },
    { at: march(4), sentence: 'Ada reactivated Pat.', reason: null },
  ])
})

test('a leaver hands out nothing past the date, and cannot postpone it or be the administrator who remains', async () => {
  const { ada, kim, person, change } = await createOffice()
  const bob = await person('Bob', 'admin')
  await ada.query(SET_LEAVING, { id: bob.id, at: march(9) })

  expect(await bob.refusal(CHANGE_ROLES, roleChange(kim, '+premium'))).toMatchObject(ESCALATION)
  await change(kim, `+premium@${march(9)}`, bob)
  for (const at of [march(10), null])
    expect(await bob.refusal(SET_LEAVING, { id: bob.id, at })).toMatchObject(ESCALATION)
  await bob.query(SET_LEAVING, { id: bob.id, at: march(8) })
  expect(await ada.refusal(CHANGE_ROLES, roleChange(ada, '-admin'))).toMatchObject({ code: 'LAST_ADMIN' })
  expect(await ada.refusal(SET_LEAVING, { id: ada.id, at: march(20) })).toMatchObject({ code: 'LAST_ADMIN' })
})

test("postponing someone's date takes all that they have until the new one", async () => {
  const { ada, pat, person } = await createOffice()
  const temp = await person('Temp', `admin@${march(9)}`)
  expect(await temp.refusal(SET_LEAVING, { id: pat.id, at: march(5) })).toMatchObject(ESCALATION)
  await ada.query(SET_LEAVING, { id: pat.id, at: march(5) })
  await temp.query(SET_LEAVING, { id: pat.id, at: march(9) })
  for (const at of [march(10), null])
    expect(await temp.refusal(SET_LEAVING, { id: pat.id, at })).toMatchObject(ESCALATION)
})

test('a date that is to come survives being deactivated, and one that has passed is refused', async () => {
  const { ada, kim } = await createOffice()
  expect(await ada.refusal(SET_LEAVING, { id: kim.id, at: march(1) })).toMatchObject({ field: 'leavesAt' })
  await ada.query(SET_LEAVING, { id: kim.id, at: march(5) })
  for (const active of [false, true]) await ada.query(SET_ACTIVE, { id: kim.id, active })
  expect(await readUser(ada, kim, 'leavesAt')).toEqual({ leavesAt: march(5) })
})

test('someone who never joined is invited again when reactivated, and each step keeps its reason', async () => {
  const { ada } = await createOffice()
  const { inviteUser } = await ada.query(
    'mutation { inviteUser(input: { name: "Lee", email: "lee@example.com", reason: "Starts soon" }) { user { id } } }',
  )
  const { id } = inviteUser.user
  await ada.query(`mutation { setUserActive(id: ${id}, active: false, reason: "Start put off") { id } }`)
  expect(await ada.query(SET_ACTIVE, { id, active: true })).toEqual({ setUserActive: { status: 'INVITED' } })
  await ada.query(`mutation { withdrawInvitation(userId: ${id}, reason: "Took another job") }`)
  expect(await eventsOf(ada, 'action reason', { subjectId: id })).toEqual([
    { action: 'user.invited', reason: 'Starts soon' },
    { action: 'user.deactivated', reason: 'Start put off' },
    { action: 'user.reactivated', reason: null },
    { action: 'invitation.withdrawn', reason: 'Took another job' },
  ])
})

test('without view_users, an answer that is refused saves nothing, and no refusal names anybody', async () => {
  const { ada, kim, pat, person, createRole } = await createOffice()
  const clerk = await person('Clerk', await createRole('Clerks', 'update_records'))
  expect(await clerk.refusal(SET_ACTIVE, { id: kim.id, active: false })).toMatchObject({ code: 'FORBIDDEN' })
  expect(await clerk.refusal(UPDATE_USER, { id: kim.id, input: { name: 'New' } })).toMatchObject({
    code: 'FORBIDDEN',
  })
  expect(await readUser(ada, kim, 'name status')).toEqual({ name: 'Kim', status: 'ACTIVE' })
  await clerk.query(`mutation { setUserActive(id: ${kim.id}, active: false) { id } }`)

  for (const call of [
    `setUserActive(id: ${pat.id}, active: false) { id }`,
    `updateUser(id: ${pat.id}, input: { title: "New" }) { id }`,
    `setLeavingDate(id: ${pat.id}, leavesAt: "${march(5)}") { id }`,
    `setLeavingDate(id: ${kim.id}, leavesAt: "${march(5)}") { id }`,
    ...[pat, kim].flatMap(({ id }) => [
      `createSignInLink(userId: ${id}) { link }`,
      `resetSignIn(userId: ${id}) { link }`,
    ]),
  ]) {
    expect(JSON.stringify(await clerk.refusal(`mutation { ${call} }`)), call).not.toMatch(/Pat|Kim|invite/i)
  }
})
