import { matches } from '../ui/matches.ts'
import type { PermissionEntry } from '../ui/permission-catalog.ts'

export interface PermissionGroup {
  name: string
  permissions: PermissionEntry[]
}

/** The permissions that match the search, under their headings, in the policy's order. */
export function groupPermissions(permissions: readonly PermissionEntry[], search = ''): PermissionGroup[] {
  const found = permissions.filter((one) => matches(search, one.title, one.description, one.group, one.name))
  return [...new Set(found.map((permission) => permission.group))].map((name) => ({
    name,
    permissions: found.filter((permission) => permission.group === name),
  }))
}
