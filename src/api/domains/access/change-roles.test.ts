import { describe, expect, test } from 'vitest'
import { CHANGE_ROLES, grantsOf, PREVIEW, roleChange } from '../../../../test/operations.ts'
import { adminAndKim, TOMORROW } from '../../../../test/role-changes.ts'
import { DAY } from '../../values/time.ts'

describe('a role change', () => {
  test('gives the union of the roles, and counts as lost only what no other role gives', async () => {
    const { admin, kim } = await adminAndKim('billing_member')
    const input = roleChange(kim, '+auditor', '+premium', '-billing_member')
    const effects = [
      {
        user: { id: kim.id },
        gained: ['view_audit_log', 'view_premium_content'],
        lost: ['view_billing_method', 'view_sales_report', 'export_records'],
      },
    ]
    expect((await admin.query(PREVIEW, input)).previewRoleChange).toEqual(effects)
    expect(await grantsOf(admin, kim)).toEqual(['billing_member'])

    expect((await admin.query(CHANGE_ROLES, input)).changeRoles.effects).toEqual(effects)
    expect((await kim.query('{ me { permissions } }')).me.permissions).toEqual([
      'update_personal_account',
      'view_company_profile',
      'view_users',
      'view_orders',
      'view_audit_log',
      'view_premium_content',
    ])
  })

  test('says which roles go, and which stay with another end date', async () => {
    const { admin, kim } = await adminAndKim('premium', 'auditor')
    const { previewRoleChange } = await admin.query(
      'query ($input: RoleChangeInput!) { previewRoleChange(input: $input) { changed removedRoles { id } redatedRoles { id } } }',
      roleChange([kim, admin], `+premium@${TOMORROW}`, '+hiring_member', '-auditor'),
    )
    expect(previewRoleChange).toEqual([
      { changed: true, removedRoles: [{ id: 'auditor' }], redatedRoles: [{ id: 'premium' }] },
      { changed: false, removedRoles: [], redatedRoles: [] },
    ])
  })

  test('from one tab does not undo the change from another', async () => {
    const { admin, kim } = await adminAndKim()
    await Promise.all([
      admin.query(CHANGE_ROLES, roleChange(kim, '+auditor')),
      admin.query(CHANGE_ROLES, roleChange(kim, '+premium')),
    ])
    expect(await grantsOf(admin, kim)).toEqual(['auditor', 'premium'])
  })

  test("is in force at the user's next request", async () => {
    const { admin, kim } = await adminAndKim('billing_member')
    const sales =
      '{ sales(period: { from: "2025-01-01", to: "2025-12-31" }, currency: "USD") { total { category } } }'
    await kim.query(sales)
    await admin.query(CHANGE_ROLES, roleChange(kim, '-billing_member'))
    expect(await kim.refusal(sales)).toMatchObject({ code: 'FORBIDDEN', permission: 'view_sales_report' })
  })

  test('is in force for the rest of the request that made it', async () => {
    const { kim } = await adminAndKim('people_manager')
    const { data, errors } = await kim.request(
      `mutation ($input: RoleChangeInput!, $id: ID!) { changeRoles(input: $input) { id } updateUser(id: $id, input: { name: "X" }) { id } }`,
      { ...roleChange(kim, '-people_manager'), id: kim.id },
    )
    expect(data).toEqual({ changeRoles: { id: expect.any(String) }, updateUser: null })
    expect(errors?.[0]?.extensions).toMatchObject({ code: 'FORBIDDEN', permission: 'update_records' })
  })

  test('shows in the rest of the request, though that had read the roles before', async () => {
    const { admin, kim } = await adminAndKim()
    const grant = (roleId: string) =>
      `${roleId}: changeRoles(input: { userIds: [${kim.id}], grant: { roleId: "${roleId}" } }) { effects { user { roles { id } } } }`
    const { premium } = await admin.query(`mutation { ${grant('auditor')} ${grant('premium')} }`)
    expect(premium.effects[0].user.roles).toEqual([{ id: 'auditor' }, { id: 'premium' }])
  })

  test('is logged with who made it, why, and the roles before and after', async () => {
    const { admin, kim, events } = await adminAndKim('premium')
    await admin.query(CHANGE_ROLES, { input: { ...roleChange(kim, '+auditor').input, reason: ' Year end ' } })
    expect((await events()).at(-1)).toMatchObject({
      action: 'roles.changed',
      actor_id: Number(admin.id),
      subject_id: Number(kim.id),
      reason: 'Year end',
      before: '["premium"]',
      after: '["auditor","premium"]',
    })
  })

  test('is not made when its audit event cannot be written', async () => {
    const { company, admin, kim } = await adminAndKim()
    await company.services.db.schema.alterTable('audit_events').renameColumn('reason', 'elsewhere').execute()
    expect(await admin.refusal(CHANGE_ROLES, roleChange(kim, '+auditor'))).toMatchObject({
      code: 'INTERNAL_SERVER_ERROR',
    })
    expect(await grantsOf(admin, kim)).toEqual([])
  })

  test('can cover everybody who matches a filter', async () => {
    const { company, admin, kim } = await adminAndKim('auditor')
    const lee = await company.addUser({ roles: ['auditor'] })
    const other = await company.addUser()
    await admin.query(CHANGE_ROLES, {
      input: { ...roleChange([], '+premium').input, filter: { roleIn: ['auditor'] } },
    })
    expect(await Promise.all([kim, lee, other].map((user) => grantsOf(admin, user)))).toEqual([
      ['auditor', 'premium'],
      ['auditor', 'premium'],
      [],
    ])
  })

  test.each([
    [['+nope'], 'grant', 'There is no role "nope".'],
    [['-constructor'], 'revoke', 'There is no role "constructor".'],
    [['+auditor', '-auditor'], 'revoke', 'Auditor cannot be both granted and revoked.'],
    [['+auditor', `+auditor@${TOMORROW}`], 'grant', 'Auditor is granted twice, with different end dates.'],
    [
      ['+auditor@2026-03-01T09:00:00Z'],
      'expiresAt',
      'The end date for Auditor has already passed. Choose a later one.',
    ],
  ])('%j is refused with its cause', async (steps, field, message) => {
    const { admin, kim } = await adminAndKim()
    expect(await admin.refusal(CHANGE_ROLES, roleChange(kim, '+premium', ...steps))).toEqual({
      code: 'BAD_USER_INPUT',
      field,
      message,
    })
    expect(await grantsOf(admin, kim)).toEqual([])
  })

  test.each(['999', 'abc', '02', '99999999999'])(
    'for nobody is made when one id, %s, is unknown',
    async (id) => {
      const { admin, kim } = await adminAndKim()
      expect(await admin.refusal(CHANGE_ROLES, roleChange([kim, { id }], '+premium'))).toMatchObject({
        code: 'NOT_FOUND',
        userIds: [id],
      })
      expect(await grantsOf(admin, kim)).toEqual([])
    },
  )
})

describe('an Admin grant', () => {
  test("that is permanent replaces the user's other roles", async () => {
    const { admin, kim } = await adminAndKim('auditor')
    await admin.query(CHANGE_ROLES, roleChange(kim, '+admin', '+premium'))
    expect(await grantsOf(admin, kim)).toEqual(['admin'])
  })

  test('keeps those of a role that the policy has dropped, so that it can be rolled back', async () => {
    const { admin, kim, events } = await adminAndKim('dropped', 'auditor')
    await admin.query(CHANGE_ROLES, roleChange(kim, '+admin'))
    expect((await events()).at(-1)).toMatchObject({ after: '["admin","dropped"]' })
  })

  test('that ends leaves them, and stops counting at that instant', async () => {
    const { company, admin, kim } = await adminAndKim('premium')
    await admin.query(CHANGE_ROLES, roleChange(kim, `+admin@${TOMORROW}`))
    company.advance(DAY - 1)
    await kim.query('{ users { totalCount } }')
    company.advance(1)
    expect(await kim.refusal('{ users { totalCount } }')).toMatchObject({ code: 'FORBIDDEN' })
    expect(await grantsOf(admin, kim)).toEqual(['premium'])
  })
})
