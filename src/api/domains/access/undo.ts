import type { BuiltInPermission } from '../../../policy/index.ts'
import { assertPermitted, NEEDED_TO_CHANGE_ROLES } from '../../ledger/caller.ts'
import type { Change } from '../../ledger/changes/change.ts'
import { reversalOf } from '../../ledger/changes/undo.ts'
import { cannotUndo } from '../../ledger/changes/undo-definitions.ts'
import { findTeam } from '../../ledger/evaluator/teams.ts'
import type { LoggedChange } from '../../ledger/history/logged-changes.ts'
import { loadLoggedChanges } from '../../ledger/history/logged-changes.ts'
import { assertMayChangeMembers } from '../../ledger/rules/owners.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { assertRoomForRole, namesakeOf } from '../roles/index.ts'
import { assertRoomForTeam } from '../teams/index.ts'

const NEEDED_TO_RESTORE = ['manage_roles', ...NEEDED_TO_CHANGE_ROLES] as const

const NEEDED_TO_UNDO: Record<LoggedChange['kind'], readonly BuiltInPermission[]> = {
  GRANTS: NEEDED_TO_CHANGE_ROLES,
  // An owner may undo their own, so `assertMayUndoMembers` asks.
  MEMBERS: [],
  ROLE_EDIT: ['manage_roles', 'view_users'],
  ROLE_DELETION: NEEDED_TO_RESTORE,
  TEAM_DELETION: NEEDED_TO_RESTORE,
  RESOURCE_REMOVAL: NEEDED_TO_RESTORE,
}

/** The change that would undo the one with this id, if the caller may ask for it. */
export async function requestedUndo(tx: Transaction, id: string): Promise<Change> {
  const [original] = await loadLoggedChanges(tx, [rowId(id)])
  assertPermitted(tx.caller, NEEDED_TO_UNDO[original?.kind ?? 'GRANTS'])
  if (!original) throw refusal('NOT_FOUND', `There is no role change with the id ${quoted(id)}.`)

  if (original.kind === 'MEMBERS') await assertMayUndoMembers(tx, original.id)
  const change = await reversalOf(tx, original.id)
  for (const { before, after } of change.roles ?? []) {
    const namesake = after && after.title !== before?.title && namesakeOf(after.title, tx.roles, after.id)
    if (namesake) {
      throw cannotUndo(`another role is now called ${quoted(namesake.title)}. Rename that one first`)
    }
    if (!before) assertRoomForRole(tx.roles)
  }
  for (const { team } of change.teams?.filter(({ deleted }) => deleted === false) ?? []) {
    const namesake = await findTeam(tx, team.name)
    if (namesake)
      throw cannotUndo(`another team is now called ${quoted(namesake.name)}. Rename that one first`)
    await assertRoomForTeam(tx)
  }
  return change
}

async function assertMayUndoMembers(tx: Transaction, changeId: number): Promise<void> {
  const events = await tx.db
    .selectFrom('audit_events')
    .select(['actor_id', 'team_id'])
    .distinct()
    .where('role_change_id', '=', changeId)
    .execute()
  if (events.some(({ actor_id }) => actor_id !== tx.caller.id))
    assertPermitted(tx.caller, NEEDED_TO_CHANGE_ROLES)
  await assertMayChangeMembers(
    tx,
    events.map(({ team_id }) => team_id ?? 0),
  )
}
