import type { ReactNode } from 'react'
import { Link } from 'react-router'
import { useCan } from '../ui/can.tsx'
import type { PermissionEntry } from '../ui/permission-catalog.ts'

/** A permission's title, which lists everybody who has it for a viewer who may see them. */
export function PermissionLink({ permission }: { permission: PermissionEntry }): ReactNode {
  if (!useCan('view_users')) return permission.title
  return (
    <Link to={`/users?permission=${permission.name}`} title="List everybody who has this permission">
      {permission.title}
    </Link>
  )
}
