import type { Person } from '../evaluator/people.ts'
import type { ActionWithDetail } from '../events/details.ts'
import { recordEach, recordEvent } from '../events/record.ts'
import type { Transaction } from '../transaction.ts'
import { resetWaysIn } from '../ways-in/end-ways-in.ts'
import type { Change, PersonEdit, RoleEdit } from './change.ts'
import { changesGrants, type Effect } from './effect.ts'
import { type Plan, planChange } from './plan.ts'
import { saveLeavingDates, saveNewcomers, saveProfiles, saveStatuses } from './save-standings.ts'
import { writeGrants, writeRoles } from './write-facts.ts'

export interface SavedChange {
  /** For undoing it. Null if it named no grant, and edited or deleted no role. */
  id: number | null
  effects: Effect[]
}

const ACCESS_RETURNED = 'Access came back that someone who could sign in as them does not have.'

/** The one path by which access changes: the preview, and then its facts and events. */
export async function saveChange(tx: Transaction, change: Change): Promise<SavedChange> {
  return savePlan(tx, change, await planChange(tx, change))
}

/** For a caller that has looked at the change's plan first. Nothing may have been written in between. */
export async function savePlan(tx: Transaction, change: Change, plan: Plan): Promise<SavedChange> {
  if (plan.objections[0]) throw plan.objections[0].refusal
  const { effects } = plan
  const { reason = null, roles = [] } = change
  const id = change.partOf ?? (await newChangeId(tx, change))
  const changing = effects.filter(({ before, after }) => before.status !== after.status)
  const deactivates = ({ after }: Effect): boolean => after.status === 'DEACTIVATED'

  // Roles and people come before their grants and go after them, so that the log can be replayed.
  for (const edit of roles) if (edit.after) await saveRole(tx, change, edit, id)
  await saveNewcomers(tx, effects, reason)
  await saveProfiles(tx, effects)
  await saveStatuses(
    tx,
    changing.filter((effect) => !deactivates(effect)),
    reason,
  )
  await saveGrants(tx, change, effects, id)
  await saveStatuses(tx, changing.filter(deactivates), reason)
  await saveLeavingDates(tx, effects, reason)
  for (const edit of roles) if (!edit.after) await saveRole(tx, change, edit, id)

  for (const { after, endsSignInsSince } of effects) {
    if (endsSignInsSince) await resetWaysIn(tx, after.id, endsSignInsSince, ACCESS_RETURNED)
  }
  return { id, effects }
}

/** Saves a change to one person, and gives them as they now are. */
export async function savePerson(
  tx: Transaction,
  edit: PersonEdit,
  reason: string | null = null,
): Promise<Person> {
  const { effects } = await saveChange(tx, { people: [edit], reason })
  return effects[0]?.after ?? edit.person
}

function isUndoable({ people = [], roles = [], undoes }: Change): boolean {
  return (
    undoes !== undefined ||
    roles.some(({ before }) => before) ||
    people.some(({ grant, revoke }) => grant?.length || revoke?.length)
  )
}

export async function insertRoleChange({ db }: Transaction, undoesId: number | null): Promise<number> {
  const { id } = await db
    .insertInto('role_changes')
    .values({ undoes_id: undoesId })
    .returning('id')
    .executeTakeFirstOrThrow()
  return id
}

async function newChangeId(tx: Transaction, change: Change): Promise<number | null> {
  return isUndoable(change) ? insertRoleChange(tx, change.undoes?.id ?? null) : null
}

async function saveGrants(
  tx: Transaction,
  { undoes, reason }: Change,
  effects: Effect[],
  id: number | null,
): Promise<void> {
  const logged = await recordEach(tx, effects.filter(changesGrants), ({ before, after }) => ({
    action: undoes ? 'roles.undone' : 'roles.changed',
    subjectId: after.id,
    reason,
    before: before.grants.map((grant) => grant.roleId),
    after: after.grants.map((grant) => grant.roleId),
    detail: { before: before.grants, after: after.grants },
    roleChangeId: id,
  }))
  await writeGrants(tx, logged)
}

async function saveRole(
  tx: Transaction,
  { undoes }: Change,
  edit: RoleEdit,
  id: number | null,
): Promise<void> {
  const { before, after } = edit
  const role = after ?? before
  const detail = {
    roleId: role.id,
    title: role.title,
    description: role.description,
    ...(undoes && { undo: true }),
  }
  const action: ActionWithDetail =
    before && after
      ? {
          action: 'role.updated',
          detail: { ...detail, previousTitle: before.title, previousDescription: before.description },
        }
      : { action: after ? (undoes ? 'role.restored' : 'role.created') : 'role.deleted', detail }
  const eventId = await recordEvent(tx, {
    ...action,
    before: before?.permissions,
    after: after?.permissions,
    roleChangeId: id,
  })
  await writeRoles(tx, [role.id], after ? [after] : [], eventId)
}
