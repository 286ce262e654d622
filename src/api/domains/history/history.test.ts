import { expect, onTestFinished, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createDatabase } from '../../../../test/database.ts'
import { filesOf } from '../../../../test/files.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { SET_ACTIVE, SET_LEAVING, UNDO, UPDATE_USER } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import { invite, USE_LINK } from '../../../../test/sign-in.ts'
import { runCommand } from '../../../../test/terminal.ts'
import { defaultPolicy } from '../../../policy/index.ts'

const WHOLE_MONTH = { from: march(1), to: march(31) }
const day = (instant: string | null) => instant && Number(instant.slice(8, 10))

async function periods(reader: Client, filter: object, fields = 'name roleTitle') {
  const { accessHistory } = await reader.query(
    `query ($filter: AccessHistoryFilter!) { accessHistory(filter: $filter) { edges { node { from until ${fields} } } } }`,
    { filter: { ...WHOLE_MONTH, ...filter } },
  )
  return accessHistory.edges.map(({ node }: { node: { from: string; until: string } }) => ({
    ...node,
    from: day(node.from),
    until: day(node.until),
  }))
}

test('it says who could see payment methods on a day, and who gave it to them and why', async () => {
  const { ada, kim, change, goTo } = await createOffice()
  goTo(2)
  await change(kim, '+billing_member', ada, 'Year-end close')
  goTo(5)
  await change(kim, '-billing_member')
  await ada.query(UPDATE_USER, { id: ada.id, input: { name: 'Boss' } })
  await ada.query(UPDATE_USER, { id: kim.id, input: { name: 'Kim Lee' } })
  const on = (instant: string) =>
    periods(
      ada,
      { from: instant, to: instant, permission: 'view_billing_method' },
      'name roleId grantedBy { name } grantedByName reason',
    )

  const admin = {
    from: 1,
    until: null,
    name: 'Ada',
    roleId: 'admin',
    grantedBy: null,
    grantedByName: 'The command line',
    reason: null,
  }
  expect(await on(march(2))).toEqual([
    admin,
    {
      from: 2,
      until: 5,
      name: 'Kim',
      roleId: 'billing_member',
      grantedBy: { name: 'Boss' },
      grantedByName: 'Ada',
      reason: 'Year-end close',
    },
  ])
  expect(await on('2026-03-01T23:59:59.999Z')).toEqual([admin])
  expect(await on(march(5))).toEqual([{ ...admin, name: 'Boss' }])
})

test('a period is when the person was active and the role gave the permission, unbroken by new names', async () => {
  const { company, ada, change, goTo, createRole, editRole } = await createOffice()
  const [role, lee] = [await createRole('Desk', 'view_users'), await invite(ada, 'lee@example.com', 'Lee')]
  await change(lee, `+${role}`)
  const steps = [
    () => company.visitor().query(USE_LINK, lee.copy),
    () => editRole(role, 'Desk', 'view_orders'),
    () => editRole(role, 'Counter', 'view_orders', 'view_users'),
    () => ada.query(UPDATE_USER, { id: lee.id, input: { name: 'Lee Park' } }),
    () => ada.query(SET_ACTIVE, { id: lee.id, active: false }),
    () => ada.query(SET_ACTIVE, { id: lee.id, active: true }),
    () => ada.query(SET_LEAVING, { id: lee.id, at: march(20) }),
  ]
  for (const [index, step] of steps.entries()) {
    goTo(index + 2)
    await step()
  }
  const began = async (filter: object) =>
    (await periods(ada, { userId: lee.id, ...filter }, 'startedBy { action }')).map(Object.values)

  const returned = [7, 20, { action: 'user.reactivated' }]
  expect(await began({})).toEqual([[2, 6, { action: 'invitation.accepted' }], returned])
  expect(await began({ permission: 'view_orders' })).toEqual([[3, 6, { action: 'role.updated' }], returned])
  expect(
    (await began({ permission: 'view_users' })).map(([from, until]: number[]) => `${from}-${until}`),
  ).toEqual(['2-3', '4-6', '7-20'])
})

test('a role that was deleted or dropped can still be asked about, and one that never was cannot', async () => {
  const { company, ada, kim, change, goTo, createRole, deleteRole } = await createOffice()
  const role = await createRole('Desk')
  await change(kim, `+${role} +premium`)
  goTo(3)
  await deleteRole(role)
  const { premium: _, ...roles } = defaultPolicy.roles
  await company.restart({ ...defaultPolicy, roles })
  goTo(6)
  await company.restart(defaultPolicy)

  expect(await periods(ada, { roleId: role })).toEqual([
    { from: 1, until: 3, name: 'Kim', roleTitle: 'Desk' },
  ])
  expect(await periods(ada, { roleId: 'premium' }, 'assumed')).toEqual([
    { from: 1, until: 3, assumed: false },
    { from: 6, until: null, assumed: false },
  ])
  const asked = 'query ($filter: AccessHistoryFilter!) { accessHistory(filter: $filter) { totalCount } }'
  expect(await ada.refusal(asked, { filter: { ...WHOLE_MONTH, roleId: 'nothing' } })).toMatchObject({
    field: 'roleId',
  })
  expect(await ada.refusal(asked, { filter: { ...WHOLE_MONTH, userId: '99' } })).toMatchObject({
    code: 'NOT_FOUND',
  })
  expect(await ada.refusal(asked, { filter: { from: march(2), to: march(1) } })).toMatchObject({
    field: 'to',
  })
})

test('pages hold every period once, in both directions, past people who turn out to have none', async () => {
  const { company, ada, goTo } = await createOffice()
  const lines = Array.from(
    { length: 130 },
    (_, n) =>
      `u${n}@example.com,Same,${n < 5 || n > 120 ? 'active' : 'invited'},auditor|premium|hiring_member`,
  )
  await filesOf(ada).load('users', `email,name,status,roles\n${lines.join('\n')}`)
  goTo(2)
  const filter = `filter: { from: "${march(1)}", to: "${march(2)}" }`
  const ids = (await readAllPages(await company.signIn(ada), 'accessHistory', filter, 'id', 4)).map(
    ({ id }) => id,
  )
  expect(new Set(ids).size).toBe(2 + 14 * 3)
})

test('the command line exports the whole company now, on a day and at an instant, as the route does', async () => {
  const { location, remove } = await createDatabase()
  onTestFinished(remove)
  const { ada, pat, kim, change, goTo } = await createOffice({ location })
  await ada.query('mutation { updateCompany(input: { timeZone: "Asia/Tokyo" }) { id } }')
  goTo(2)
  await change(kim, `+hiring_member@${march(4)}`, pat, '=cover')
  const exported = async (...flags: string[]) =>
    JSON.parse((await runCommand('export', 'access', '--format', 'json', '--db', location, ...flags)).stdout)
  const names = async (...flags: string[]) =>
    (await exported(...flags)).map(({ name }: { name: string }) => name)

  expect(await names()).toEqual(['Ada', 'Pat'])
  expect(await names('--at', '2026-03-04')).toEqual(['Ada', 'Kim', 'Pat'])
  expect(await names('--at', '2026-03-04 08:59')).toEqual(['Ada', 'Kim', 'Pat'])
  expect(await names('--at', '2026-03-04 09:00')).toEqual(['Ada', 'Pat'])
  const then = await exported('--at', march(3))
  expect(then[1]).toEqual({
    ...{
      email: 'kim@example.com',
      name: 'Kim',
      role_id: 'hiring_member',
      role: 'Hiring member',
      through: 'direct',
    },
    ...{ from: '2026-03-02T00:00:00Z', until: '2026-03-04T00:00:00Z', granted_at: '2026-03-02T00:00:00Z' },
    ...{
      granted_by: 'Pat',
      granted_by_email: 'pat@example.com',
      reason: '=cover',
      assumed: 'no',
      began_with: null,
    },
  })
  expect(await filesOf(ada).records('access', { from: march(3), to: march(3) })).toEqual(then)
  expect(await filesOf(ada).text('access')).toContain("'=cover")

  for (const at of ['03/04/2026', '2026-02-30', 'yesterday'])
    expect(await runCommand('export', 'access', '--at', at, '--db', location)).toMatchObject({
      code: 1,
      stdout: '',
    })
  expect(await runCommand('export', 'users', '--at', march(3), '--db', location)).toMatchObject({
    code: 2,
    stdout: '',
  })
})

test('a period that an undo or a reactivation began says so, in the export too', async () => {
  const { ada, kim, change, goTo } = await createOffice()
  await change(kim, '+auditor')
  goTo(2)
  const revocation = await change(kim, '-auditor')
  goTo(3)
  await ada.query(UNDO, { id: revocation })
  for (const active of [false, true]) {
    goTo(active ? 5 : 4)
    await ada.query(SET_ACTIVE, { id: kim.id, active })
  }

  const rows = await filesOf(ada).records('access', { from: march(1), to: march(6), userId: kim.id })

  expect(rows.map((row) => row.began_with)).toEqual([
    null,
    expect.stringMatching(/^Ada undid a change/),
    'Ada reactivated Kim.',
  ])
})
