import { allPermissions } from '../../../policy/index.ts'
import type { RoleInput } from '../../generated.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { heldUntil } from '../../ledger/holdings.ts'
import { regrant, saveRegrants } from '../../ledger/regrant.ts'
import { inPolicyOrder, type Role } from '../../ledger/roles.ts'
import { assertHolds } from '../../ledger/rules.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import { optionalText } from '../../values/text.ts'
import { assertMayEdit, requireCustomRole } from './edit-rules.ts'
import { loadMembers } from './members.ts'
import { validTitle } from './title.ts'

const MAX_CUSTOM_ROLES = 500
const MAX_DESCRIPTION_LENGTH = 300

type Definition = Pick<Role, 'title' | 'description' | 'permissions'>

function validDefinition({ roles, policy }: Transaction, input: RoleInput, current?: Role): Definition {
  const { title, description = current?.description, permissions } = input
  return {
    title: validTitle(title, roles, current?.id),
    description: optionalText(description, 'description', MAX_DESCRIPTION_LENGTH) ?? '',
    permissions: inPolicyOrder(policy, permissions),
  }
}

/** No name in a policy has a hyphen, and no id comes twice, so an old grant or event never means a new role. */
function newRoleId(): string {
  return `custom-${crypto.randomUUID().replaceAll('-', '').slice(-12)}`
}

export async function createRole(tx: Transaction, input: RoleInput): Promise<Role> {
  const { title, description, permissions } = validDefinition(tx, input)
  assertHolds(tx, heldUntil(permissions, tx.at), `create ${title}`)
  if ([...tx.roles.values()].filter((role) => role.custom).length >= MAX_CUSTOM_ROLES) {
    throw refusal('LIMIT_EXCEEDED', `There can be ${MAX_CUSTOM_ROLES} custom roles. Delete one first.`)
  }

  const row = { id: newRoleId(), title, description, version: 1 }
  await tx.db
    .insertInto('custom_roles')
    .values({ ...row, permissions: JSON.stringify(permissions) })
    .execute()
  await recordEvent(tx, {
    action: 'role.created',
    after: permissions,
    detail: { roleId: row.id, title, description },
  })
  return { ...row, permissions, custom: true }
}

export async function updateRole(
  tx: Transaction,
  id: string,
  version: number,
  input: RoleInput,
): Promise<Role> {
  const role = requireCustomRole(tx, id)
  if (version !== role.version) {
    throw refusal('CONFLICT', `${role.title} has been changed since you opened it, so nothing was saved.`, {
      version: role.version,
    })
  }
  const { title, description, permissions } = validDefinition(tx, input, role)
  await assertMayEdit(tx, role, permissions)
  if (
    title === role.title &&
    description === role.description &&
    `${permissions}` === `${role.permissions}`
  ) {
    return role
  }

  const edit = { title, description, version: version + 1 }
  const stored = [...permissions, ...(await droppedPermissions(tx, id))]
  await tx.db
    .updateTable('custom_roles')
    .set({ ...edit, permissions: JSON.stringify(stored) })
    .where('id', '=', id)
    .execute()
  await recordEvent(tx, {
    action: 'role.updated',
    before: role.permissions,
    after: permissions,
    detail: {
      roleId: id,
      title,
      description,
      previousTitle: role.title,
      previousDescription: role.description,
    },
  })
  return { ...role, ...edit, permissions }
}

/** Stored permissions that the policy no longer has. They are kept, so that the policy can be rolled back. */
async function droppedPermissions({ db, policy }: Transaction, id: string): Promise<string[]> {
  const row = await db
    .selectFrom('custom_roles')
    .select('permissions')
    .where('id', '=', id)
    .executeTakeFirstOrThrow()
  const stored: string[] = JSON.parse(row.permissions)
  const known = allPermissions(policy)
  return stored.filter((permission) => !known.has(permission))
}

export async function deleteRole(tx: Transaction, id: string): Promise<void> {
  const { title, description, permissions } = requireCustomRole(tx, id)
  assertHolds(tx, heldUntil(permissions, tx.at), `delete ${title}`)

  // As an ordinary role change, so that each member's history shows it and the log still replays.
  const regrants = (await loadMembers(tx, id)).map((user) =>
    regrant(
      tx,
      user,
      user.grants.filter((grant) => grant.roleId !== id),
    ),
  )
  if (regrants.length > 0) await saveRegrants(tx, regrants, { reason: `The role ${title} was deleted.` })
  await tx.db.deleteFrom('custom_roles').where('id', '=', id).execute()
  await recordEvent(tx, {
    action: 'role.deleted',
    before: permissions,
    detail: { roleId: id, title, description },
  })
}
