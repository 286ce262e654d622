import type { ReactNode } from 'react'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'

/** Warns of each permission that is of little use without another which the role lacks. */
export function LonePermissions({ permissions }: { permissions: readonly string[] }): ReactNode {
  const { permissions: catalog, titleOf } = usePermissionCatalog()
  return catalog
    .filter(({ name }) => permissions.includes(name))
    .filter(
      ({ usefulWith }) => usefulWith.length > 0 && !usefulWith.some((other) => permissions.includes(other)),
    )
    .map(({ name, title, usefulWith }) => (
      <Notice key={name} tone="warning">
        “{title}” is of little use without {usefulWith.map((other) => `“${titleOf(other)}”`).join(' or ')}.
        Tick that too, unless the members have it through another role.
      </Notice>
    ))
}
