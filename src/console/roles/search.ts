import type { PermissionEntry } from '../ui/permission-catalog.ts'

export interface PermissionGroup {
  name: string
  permissions: PermissionEntry[]
}

function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** Whether each word of the search is somewhere in the texts, whatever its case and accents. */
export function matches(search: string, ...texts: string[]): boolean {
  const haystack = plain(texts.join('\n'))
  return plain(search)
    .split(/\s+/)
    .every((word) => haystack.includes(word))
}

/** The permissions that match the search, under their headings, in the policy's order. */
export function groupPermissions(permissions: readonly PermissionEntry[], search = ''): PermissionGroup[] {
  const found = permissions.filter((one) => matches(search, one.title, one.description, one.group, one.name))
  return [...new Set(found.map((permission) => permission.group))].map((name) => ({
    name,
    permissions: found.filter((permission) => permission.group === name),
  }))
}
