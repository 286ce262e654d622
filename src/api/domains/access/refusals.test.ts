import { describe, expect, test } from 'vitest'
import {
  CHANGE_ROLES,
  grantsOf,
  PREVIEW,
  roleChange,
  SET_ACTIVE,
  UPDATE_USER,
} from '../../../../test/operations.ts'
import { adminAndKim, NEXT_WEEK, TOMORROW } from '../../../../test/role-changes.ts'

describe('the last administrator', () => {
  test('cannot lose the role, be given an end date or be deactivated', async () => {
    const { company, admin, events } = await adminAndKim(`admin@${NEXT_WEEK}`)
    await company.addUser({ roles: ['admin'], status: 'DEACTIVATED' })
    await company.addUser({ roles: ['admin'], status: 'INVITED' })
    const before = await events()
    for (const [operation, variables] of [
      [CHANGE_ROLES, roleChange(admin, '-admin')],
      [PREVIEW, roleChange(admin, '-admin')],
      [CHANGE_ROLES, roleChange(admin, `+admin@${TOMORROW}`)],
      [SET_ACTIVE, { id: admin.id, active: false }],
    ] as const) {
      expect(await admin.refusal(operation, variables)).toMatchObject({
        code: 'LAST_ADMIN',
        userIds: [admin.id],
      })
    }
    expect(await grantsOf(admin, admin)).toEqual(['admin'])
    expect(await events()).toEqual(before)
  })

  test('remains when one change would demote them all', async () => {
    const { admin, kim } = await adminAndKim('admin')
    expect(await admin.refusal(CHANGE_ROLES, roleChange([admin, kim], '-admin'))).toMatchObject({
      code: 'LAST_ADMIN',
      userIds: [admin.id, kim.id],
    })
    await admin.query(CHANGE_ROLES, roleChange(admin, '-admin'))
  })

  test('remains when two step down at once', async () => {
    const { admin, kim } = await adminAndKim('admin')
    const results = await Promise.all(
      [admin, kim].map((one) => one.request(CHANGE_ROLES, roleChange(one, '-admin'))),
    )
    expect(results.map((result) => result.errors?.[0]?.extensions?.code).sort()).toEqual([
      'LAST_ADMIN',
      undefined,
    ])
  })

  test('aside, two who demote each other at once do not both succeed', async () => {
    const { company, admin, kim } = await adminAndKim('admin')
    await company.addUser({ roles: ['admin'] })
    const results = await Promise.all([
      admin.request(CHANGE_ROLES, roleChange(kim, '-admin')),
      kim.request(CHANGE_ROLES, roleChange(admin, '-admin')),
    ])
    expect(results.map((result) => result.errors?.[0]?.extensions?.code).sort()).toEqual([
      'FORBIDDEN',
      undefined,
    ])
  })
})

describe('nobody hands out more than they hold', () => {
  test('by granting or revoking a role that has more', async () => {
    const { company, admin, kim } = await adminAndKim('people_manager')
    const lee = await company.addUser({ roles: ['auditor'] })
    expect(await kim.refusal(CHANGE_ROLES, roleChange(kim, '+admin'))).toMatchObject({ code: 'ESCALATION' })
    expect(await kim.refusal(CHANGE_ROLES, roleChange(lee, '+auditor'))).toMatchObject({ code: 'ESCALATION' })
    expect(await kim.refusal(CHANGE_ROLES, roleChange(lee, '-premium'))).toMatchObject({ code: 'ESCALATION' })
    expect(await kim.refusal(CHANGE_ROLES, roleChange([kim, lee], '-auditor'))).toEqual({
      code: 'ESCALATION',
      message:
        'You cannot revoke Auditor, because you do not have "See all orders" and "See the audit log" yourself.',
      permissions: ['view_orders', 'view_audit_log'],
      userIds: [lee.id],
    })
    await kim.query(CHANGE_ROLES, roleChange(lee, '+hiring_member'))
    expect(await grantsOf(admin, lee)).toEqual(['auditor', 'hiring_member'])
  })

  test('or for longer', async () => {
    const { company, kim } = await adminAndKim(`admin@${TOMORROW}`)
    const lee = await company.addUser({ roles: ['auditor'] })
    for (const step of ['+premium', `+premium@${NEXT_WEEK}`, '+admin']) {
      expect((await kim.refusal(CHANGE_ROLES, roleChange([kim, lee], step))).message).toMatch(/ends sooner/)
    }
    expect(await kim.refusal(UPDATE_USER, { id: lee.id, input: { name: 'X' } })).toMatchObject({
      code: 'ESCALATION',
    })
    await kim.query(CHANGE_ROLES, roleChange(lee, `+premium@${TOMORROW}`, '-auditor'))
  })

  test('by editing, deactivating or reactivating someone who has more, whatever their status', async () => {
    const { company, admin, kim } = await adminAndKim('people_manager')
    const former = await company.addUser({ roles: ['auditor'], status: 'DEACTIVATED' })
    for (const { id } of [admin, former]) {
      expect(await kim.refusal(UPDATE_USER, { id, input: { email: 'mine@example.com' } })).toMatchObject({
        code: 'ESCALATION',
      })
      expect(await kim.refusal(SET_ACTIVE, { id, active: id === former.id })).toMatchObject({
        code: 'ESCALATION',
      })
    }
  })

  test('through a token, which counts with its own scope and expiry', async () => {
    const { company, admin, kim } = await adminAndKim()
    const narrow = await company.tokenFor(admin, { scope: ['view_users', 'update_company_user_permissions'] })
    const brief = await company.tokenFor(admin, { expiresAt: Date.parse(TOMORROW) })
    for (const token of [narrow, brief]) {
      expect(await token.refusal(CHANGE_ROLES, roleChange(kim, '+premium'))).toMatchObject({
        code: 'ESCALATION',
      })
    }
    await brief.query(CHANGE_ROLES, roleChange(kim, `+premium@${TOMORROW}`))
  })

  test("and the editor names whoever set the user's e-mail before a grant beyond theirs", async () => {
    const { company, admin, kim } = await adminAndKim('people_manager')
    const lee = await company.addUser()
    const custodians = async (step: string) =>
      (
        await admin.query(
          'query ($input: RoleChangeInput!) { previewRoleChange(input: $input) { custodians { name } } }',
          roleChange(lee, step),
        )
      ).previewRoleChange[0].custodians
    expect(await custodians('+admin')).toEqual([])
    await kim.query(UPDATE_USER, { id: lee.id, input: { email: 'kims.other@example.com' } })
    expect(await custodians('+admin')).toEqual([{ name: 'Kim' }])
    expect(await custodians('+hiring_member')).toEqual([])
  })
})
