import type { ReactNode } from 'react'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'

/** Warns of each permission that is of little use without another which the role lacks. */
export function LonePermissions({ permissions }: { permissions: readonly string[] }): ReactNode {
  const { permissions: catalog, lackingBeside } = usePermissionCatalog()
  return catalog.map((permission) => {
    const lacking = permissions.includes(permission.name) && lackingBeside(permission, permissions)
    return (
      lacking && (
        <Notice key={permission.name} tone="warning">
          “{permission.title}” is of little use without {lacking}. Tick that too, unless the members have it
          through another role.
        </Notice>
      )
    )
  })
}
