import { describe, expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { eventsOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { CHANGE_ROLES, grantsOf, roleChange, UNDO } from '../../../../test/operations.ts'
import { adminAndKim, NEXT_WEEK, TOMORROW } from '../../../../test/role-changes.ts'
import { linkFrom, SET_PASSWORD, SIGN_IN, USE_LINK, whoIs } from '../../../../test/sign-in.ts'

const PREVIEW_UNDO = `query ($id: ID!) { previewUndo(id: $id) {
  user { name } gained lost addedRoles { title } removedRoles { title } custodians { name } endsSignIns } }`

/** The preview must say it beforehand, in the same words. */
async function refusalOfUndo(client: Client, id: string) {
  const previewed = await client.refusal(PREVIEW_UNDO, { id })
  expect(await client.refusal(UNDO, { id })).toEqual(previewed)
  return previewed
}

describe('undoing a change to grants', () => {
  test('brings back the roles that an Admin grant dropped, with their end dates, and is logged', async () => {
    const { admin, kim, events } = await adminAndKim('premium', `auditor@${NEXT_WEEK}`)
    const { changeRoles } = await admin.query(CHANGE_ROLES, roleChange(kim, '+admin'))
    await admin.query(UNDO, { id: changeRoles.id })
    expect(await grantsOf(admin, kim)).toEqual([`auditor@${NEXT_WEEK}`, 'premium'])
    expect((await events()).at(-1)).toMatchObject({
      action: 'roles.undone',
      before: '["admin"]',
      after: '["auditor","premium"]',
    })
    expect(await admin.refusal(UNDO, { id: changeRoles.id })).toMatchObject({
      code: 'CONFLICT',
      userIds: [kim.id],
    })
  })

  test('leaves later changes to other roles, and refuses after one to the same role', async () => {
    const { admin, kim } = await adminAndKim()
    const first = (await admin.query(CHANGE_ROLES, roleChange(kim, '+auditor'))).changeRoles.id
    const second = (await admin.query(CHANGE_ROLES, roleChange(kim, '+premium'))).changeRoles.id
    await admin.query(UNDO, { id: first })
    await admin.query(CHANGE_ROLES, roleChange(kim, `+premium@${TOMORROW}`))
    expect(await admin.refusal(UNDO, { id: second })).toMatchObject({ code: 'CONFLICT' })
    expect(await grantsOf(admin, kim)).toEqual([`premium@${TOMORROW}`])
  })

  test('refuses to restore Admin over a role that was granted since', async () => {
    const { admin, kim } = await adminAndKim('admin')
    const { changeRoles } = await admin.query(CHANGE_ROLES, roleChange(kim, '-admin'))
    await admin.query(CHANGE_ROLES, roleChange(kim, '+premium'))
    expect(await admin.refusal(UNDO, { id: changeRoles.id })).toMatchObject({ code: 'CONFLICT' })
  })

  test('obeys the same rules', async () => {
    const { company, admin, kim } = await adminAndKim()
    const manager = await company.addUser({ roles: ['people_manager'] })
    const promotion = (await admin.query(CHANGE_ROLES, roleChange(kim, '+admin'))).changeRoles.id
    const demotion = (await kim.query(CHANGE_ROLES, roleChange(admin, '-admin'))).changeRoles.id
    expect(await manager.refusal(UNDO, { id: promotion })).toMatchObject({ code: 'ESCALATION' })
    expect(await manager.refusal(UNDO, { id: demotion })).toMatchObject({ code: 'ESCALATION' })
    expect(await kim.refusal(UNDO, { id: promotion })).toMatchObject({ code: 'LAST_ADMIN' })
    expect(await kim.refusal(UNDO, { id: '404' })).toMatchObject({ code: 'NOT_FOUND' })
  })

  test('is refused once the role has been touched again, even if it is as the change left it', async () => {
    const { ada, kim, change } = await createOffice()
    await change(kim, '+auditor')
    const first = await change(kim, '-auditor')
    await change(kim, '+auditor')
    await change(kim, '-auditor')
    expect(await refusalOfUndo(ada, first)).toMatchObject({ code: 'CONFLICT', userIds: [kim.id] })
  })

  test('does not bring back a role that was revoked before its new end date', async () => {
    const { ada, kim, change, goTo } = await createOffice()
    await change(kim, '+auditor')
    const dated = await change(kim, `+auditor@${march(5)}`)
    await change(kim, '-auditor')
    goTo(6)
    expect(await refusalOfUndo(ada, dated)).toMatchObject({ code: 'CONFLICT' })
  })

  test('takes back an end date that has passed, when nobody has touched the role', async () => {
    const { ada, kim, change, goTo } = await createOffice()
    await change(kim, '+auditor')
    const dated = await change(kim, `+auditor@${march(5)}`)
    await change(kim, '+premium')
    goTo(6)
    expect((await ada.query(PREVIEW_UNDO, { id: dated })).previewUndo).toMatchObject([
      { addedRoles: [{ title: 'Auditor' }] },
    ])
    expect(await grantsOf(ada, kim)).toEqual(['premium'])
    await ada.query(UNDO, { id: dated })
    expect(await grantsOf(ada, kim)).toEqual(['auditor', 'premium'])
  })
})

describe.each(['an undo', 'a new grant'])('when Admin comes back by %s', (way) => {
  async function takenOver() {
    const office = await createOffice()
    const [temp, bob] = [
      await office.person('Temp', `admin@${march(5)}`),
      await office.person('Bob', 'admin'),
    ]
    const bobsToken = await office.company.tokenFor(bob)
    office.goTo(2)
    const id = await office.change(bob, '-admin', temp)
    const intruder = office.company.visitor()
    await intruder.query(USE_LINK, await linkFrom(temp, bob))
    const giveBack = () => (way === 'an undo' ? office.ada.query(UNDO, { id }) : office.change(bob, '+admin'))
    return { ...office, bob, bobsToken, id, intruder, giveBack }
  }

  test('a sign-in that a weaker custodian made meanwhile ends, and the preview says so', async () => {
    const { ada, bob, bobsToken, id, intruder, giveBack } = await takenOver()
    expect((await ada.query(PREVIEW_UNDO, { id })).previewUndo).toMatchObject([
      { custodians: [{ name: 'Temp' }], endsSignIns: true },
    ])
    await giveBack()
    expect(await whoIs(intruder)).toBeNull()
    expect([await whoIs(bob), await whoIs(bobsToken)]).toEqual([bob.id, bob.id])
  })

  test('so does a password that they chose', async () => {
    const { company, bob, intruder, giveBack } = await takenOver()
    await intruder.query(SET_PASSWORD)
    await giveBack()
    expect(await company.visitor().refusal(SIGN_IN, { email: bob.email })).toMatchObject({
      field: 'password',
    })
  })
})

test('a role that is new to someone leaves their sign-in alone, whoever made their link', async () => {
  const { company, pat, kim, change } = await createOffice()
  const browser = company.visitor()
  await browser.query(USE_LINK, await linkFrom(pat, kim))
  await change(kim, '+auditor')
  expect(await whoIs(browser)).toBe(kim.id)
})

describe('undoing an edit to a custom role', () => {
  test('restores its title and permissions, previews its members, and can be undone in turn', async () => {
    const { ada, kim, change, createRole, editRole } = await createOffice()
    const role = await createRole('Support', 'view_users')
    await change(kim, `+${role}`)
    const id = await editRole(role, 'Desk', 'view_orders')
    const definition = async () =>
      (await ada.query(`{ role(id: "${role}") { title permissions version } }`)).role

    expect((await ada.query(PREVIEW_UNDO, { id })).previewUndo).toMatchObject([
      { user: { name: 'Kim' }, gained: ['view_users'], lost: ['view_orders'] },
    ])
    const { undoRoleChange } = await ada.query(UNDO, { id })
    expect(await definition()).toEqual({ title: 'Support', permissions: ['view_users'], version: 3 })
    expect(await refusalOfUndo(ada, id)).toMatchObject({ code: 'CONFLICT' })
    await ada.query(UNDO, { id: undoRoleChange.id })
    expect(await definition()).toEqual({ title: 'Desk', permissions: ['view_orders'], version: 4 })
  })

  test('is refused after a later edit, when its title is taken, and to someone who may not edit it', async () => {
    const { ada, pat, person, createRole, editRole } = await createOffice()
    const role = await createRole('Support', 'view_orders')
    const first = await editRole(role, 'Desk', 'view_orders')
    const second = await editRole(role, 'Counter', 'view_users')
    expect(await refusalOfUndo(ada, first)).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('changed since'),
    })
    expect(await refusalOfUndo(pat, second)).toMatchObject({ permission: 'manage_roles' })
    const editor = await person('Editor', await createRole('Editors', 'manage_roles', 'view_users'))
    expect(await refusalOfUndo(editor, second)).toMatchObject({
      code: 'ESCALATION',
      permissions: ['view_orders'],
    })
    await createRole('desk')
    expect(await refusalOfUndo(ada, second)).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('"desk"'),
    })
  })
})

test('undoing a deletion restores the role and its members, and deleting it again spares a new member', async () => {
  const { ada, kim, pat, person, change, createRole, deleteRole } = await createOffice()
  const role = await createRole('Support', 'view_orders')
  await change(kim, `+${role}@${march(9)}`)
  const id = await deleteRole(role)
  const editor = await person(
    'Editor',
    await createRole('Editors', 'manage_roles', 'view_users', 'view_orders'),
  )
  expect(await refusalOfUndo(editor, id)).toMatchObject({ permission: 'update_company_user_permissions' })

  expect((await ada.query(PREVIEW_UNDO, { id })).previewUndo).toMatchObject([
    { gained: ['view_orders'], addedRoles: [{ title: 'Support' }] },
  ])
  const { undoRoleChange } = await ada.query(UNDO, { id })
  expect(await grantsOf(ada, kim)).toEqual([`${role}@2026-03-09T00:00:00Z`])
  expect((await eventsOf(ada, 'action roleChange { kind userCount }', { roleId: role })).slice(-2)).toEqual(
    ['role.restored', 'roles.undone'].map((action) => ({
      action,
      roleChange: { kind: 'ROLE_DELETION', userCount: 1 },
    })),
  )

  await change(pat, `+${role}`)
  expect(await refusalOfUndo(ada, undoRoleChange.id)).toMatchObject({ code: 'CONFLICT', userIds: [pat.id] })
})
