import type { Core } from '../../ledger/core.ts'
import { loadRoles } from '../../ledger/roles.ts'
import { groupBy } from '../../values/lists.ts'

/** What a role was called at the time of an event. */
export type RoleTitles = (roleId: string, eventId: number) => string

/** Read from the log itself, so that renaming or deleting a role cannot change what earlier events say. */
export async function loadRoleTitles(core: Core): Promise<RoleTitles> {
  // In this order, a role that is deleted meanwhile is in one or the other.
  const roles = await loadRoles(core)
  const edits = await core.db
    .selectFrom('audit_events')
    .select(['id', 'detail'])
    .where('action', 'in', ['role.updated', 'role.deleted'])
    .execute()
  const formerTitles = groupBy(
    edits
      .sort((a, b) => a.id - b.id)
      .map(({ id, detail }) => {
        const edit: { roleId: string; title: string; previousTitle?: string } = JSON.parse(detail ?? '{}')
        return { roleId: edit.roleId, until: id, title: edit.previousTitle ?? edit.title }
      }),
    ({ roleId }) => roleId,
  )
  return (roleId, eventId) =>
    formerTitles.get(roleId)?.find(({ until }) => until > eventId)?.title ??
    roles.get(roleId)?.title ??
    spelledOut(roleId)
}

/** "Support lead" for `support_lead`: all that is left of a name that the policy no longer has. */
export function spelledOut(name: string): string {
  return name.replaceAll('_', ' ').replace(/^./, (initial) => initial.toUpperCase())
}
