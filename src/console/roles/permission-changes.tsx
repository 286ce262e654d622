import type { ReactNode } from 'react'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Tally } from '../ui/tally.tsx'

interface PermissionChangesProps {
  title: string
  changes: readonly { permission: string; userCount?: number }[]
  loss?: boolean
}

export function PermissionChanges({ changes, ...tally }: PermissionChangesProps): ReactNode {
  const { titleOf } = usePermissionCatalog()
  return (
    <Tally
      {...tally}
      lines={changes.map(({ permission, userCount }) => ({ label: titleOf(permission), count: userCount }))}
    />
  )
}
