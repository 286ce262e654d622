import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'

test('a misspelt permission does not compile, in Can or in a fixed list', () => {
  const own = `import { createPermissions } from 'roledesk-kit/react'
    const { Can, PermissionsProvider } = createPermissions<'close_ticket'>();`
  expect(
    compile({
      right: `${own} <PermissionsProvider permissions={['close_ticket']}><Can needs="close_ticket" fallback="No" /></PermissionsProvider>`,
      asking: `${own} <PermissionsProvider ask={async (): Promise<string[]> => []} />`,
      needs: `${own} <Can needs="close_tiket" />`,
      list: `${own} <PermissionsProvider permissions={['close_tiket']} />`,
      both: `${own} <PermissionsProvider permissions={[]} ask={() => []} />`,
      apollo: `import { Can } from 'roledesk-kit/permissions'; <Can needs={['view_user']} />`,
    }),
  ).toEqual({
    right: '',
    asking: '',
    needs: expect.stringContaining('close_tiket'),
    list: expect.stringContaining('close_tiket'),
    both: expect.stringContaining('not assignable'),
    apollo: expect.stringContaining('view_user'),
  })
})
