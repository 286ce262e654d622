import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'

const preamble = `
import { createPermissions, PermissionsQuery, PermissionType, usePermissions } from 'roledesk/permissions'
import type { PermissionsQueryOutputType } from 'roledesk/permissions'
const own = createPermissions<'approve_refund' | 'close_ticket'>()
;`

test('results have exactly the keys asked for, and only real names can be asked for', () => {
  const errors = compile({
    right: `${preamble}
      const child = ({ results }: PermissionsQueryOutputType<'view_orders'>) => results.view_orders
      ;<PermissionsQuery permissionsToCheck={[PermissionType.ViewOrders]}>{child}</PermissionsQuery>
      own.usePermissions(['close_ticket']).results.close_ticket satisfies boolean`,
    notAsked: `${preamble}
      <PermissionsQuery permissionsToCheck={[PermissionType.ViewOrders]}>
        {({ results }) => results.export_records}
      </PermissionsQuery>`,
    notAskedOfHook: `${preamble} usePermissions(['view_users']).results.view_orders`,
    misspelt: `${preamble} usePermissions(['view_user'])`,
    notTheirs: `${preamble} own.usePermissions(['view_premium_content'])`,
  })
  expect(errors).toEqual({
    right: '',
    notAsked: expect.stringContaining("'export_records' does not exist"),
    notAskedOfHook: expect.stringContaining("'view_orders' does not exist"),
    misspelt: expect.stringContaining('"view_user"'),
    notTheirs: expect.stringContaining('"view_premium_content"'),
  })
})
