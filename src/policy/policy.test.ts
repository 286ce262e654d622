import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'
import { defaultPolicy, definePolicy, isInSoftRelease, permissionsOf } from './index.ts'

const everybodys = ['update_personal_account', 'view_company_profile']
const support = definePolicy({
  permissions: { close_ticket: { title: 'Close tickets', softReleaseUntil: '2027-03-01' } },
  roles: { agent: { title: 'Agent', permissions: ['close_ticket', 'view_users'] } },
})

test('roles give the union of their permissions, and what everybody has', () => {
  expect(permissionsOf(defaultPolicy, [])).toEqual(everybodys)
  expect(permissionsOf(defaultPolicy, ['premium', 'auditor', 'auditor'])).toEqual([
    ...everybodys,
    'view_users',
    'view_orders',
    'view_audit_log',
    'view_premium_content',
  ])
})

test('admin has every permission of whichever policy, and an unknown role has none', () => {
  expect(permissionsOf(support, ['admin'])).toHaveLength(15)
  expect(permissionsOf(support, ['admin'])).toContain('close_ticket')
  expect(permissionsOf(support, ['premium', 'constructor'])).toEqual(everybodys)
})

test('soft release ends as its day begins in UTC', () => {
  const end = Date.UTC(2027, 2, 1)
  expect([end - 1, end].map((now) => isInSoftRelease(support, 'close_ticket', now))).toEqual([true, false])
  expect(isInSoftRelease(support, 'view_users', 0)).toBe(false)
})

test('a misspelt permission or role does not compile', () => {
  const policy = (
    permission: string,
  ) => `import { definePolicy, type PermissionName, type RoleName } from 'roledesk/policy'
    const policy = definePolicy({ permissions: { close: { title: 'Close' } }, roles: { agent: { title: 'A', permissions: ['view_users', '${permission}'] } } })\n`
  expect(
    compile({
      right: `${policy('close')} const names: [PermissionName<typeof policy>, RoleName<typeof policy>] = ['view_orders', 'admin']`,
      inRole: policy('clsoe'),
      permission: `${policy('close')} const name: PermissionName<typeof policy> = 'clsoe'`,
      role: `${policy('close')} const name: RoleName<typeof policy> = 'agnet'`,
    }),
  ).toEqual({
    right: '',
    inRole: expect.stringContaining('clsoe'),
    permission: expect.stringContaining('clsoe'),
    role: expect.stringContaining('agnet'),
  })
})
