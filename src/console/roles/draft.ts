import type { PermissionType, RoleDetailsFragment } from '../generated.ts'

export type Definition = Pick<RoleDetailsFragment, 'title' | 'description' | 'permissions'>

export interface Difference {
  added: PermissionType[]
  removed: PermissionType[]
}

export function difference(before: readonly PermissionType[], after: readonly PermissionType[]): Difference {
  return {
    added: after.filter((permission) => !before.includes(permission)),
    removed: before.filter((permission) => !after.includes(permission)),
  }
}

/** Carries the edits that made `draft` of `opened` over to `current`, so that neither person's work is lost. */
export function rebase(draft: Definition, opened: Definition, current: Definition): Definition {
  const { added, removed } = difference(opened.permissions, draft.permissions)
  const kept = current.permissions.filter((permission) => !removed.includes(permission))
  return {
    title: draft.title === opened.title ? current.title : draft.title,
    description: draft.description === opened.description ? current.description : draft.description,
    permissions: [...new Set([...kept, ...added])],
  }
}
