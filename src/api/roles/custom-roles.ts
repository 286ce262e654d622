import { allPermissions } from '../../policy/index.ts'
import type { Change } from '../access/change.ts'
import { heldUntil } from '../access/holdings.ts'
import { regrant, saveRegrants } from '../access/regrant.ts'
import { assertHolds } from '../access/rules.ts'
import { recordEvent } from '../audit/record.ts'
import { refusal } from '../errors.ts'
import type { RoleInput } from '../generated.ts'
import { optionalText } from '../values/text.ts'
import { assertMayEdit, requireCustomRole } from './edit-rules.ts'
import { loadMembers } from './members.ts'
import { inPolicyOrder, type Role } from './role-book.ts'
import { validTitle } from './title.ts'

const MAX_CUSTOM_ROLES = 500
const MAX_DESCRIPTION_LENGTH = 300

type Definition = Pick<Role, 'title' | 'description' | 'permissions'>

function validDefinition({ roles, policy }: Change, input: RoleInput, current?: Role): Definition {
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

export async function createRole(change: Change, input: RoleInput): Promise<Role> {
  const { title, description, permissions } = validDefinition(change, input)
  assertHolds(change, heldUntil(permissions, change.at), `create ${title}`)
  if ([...change.roles.values()].filter((role) => role.custom).length >= MAX_CUSTOM_ROLES) {
    throw refusal('LIMIT_EXCEEDED', `There can be ${MAX_CUSTOM_ROLES} custom roles. Delete one first.`)
  }

  const row = { id: newRoleId(), title, description, version: 1 }
  await change.db
    .insertInto('custom_roles')
    .values({ ...row, permissions: JSON.stringify(permissions) })
    .execute()
  await recordEvent(change, {
    action: 'role.created',
    after: permissions,
    detail: { roleId: row.id, title, description },
  })
  return { ...row, permissions, custom: true }
}

export async function updateRole(
  change: Change,
  id: string,
  version: number,
  input: RoleInput,
): Promise<Role> {
  const role = requireCustomRole(change, id)
  if (version !== role.version) {
    throw refusal('CONFLICT', `${role.title} has been changed since you opened it, so nothing was saved.`, {
      version: role.version,
    })
  }
  const { title, description, permissions } = validDefinition(change, input, role)
  await assertMayEdit(change, role, permissions)
  if (
    title === role.title &&
    description === role.description &&
    `${permissions}` === `${role.permissions}`
  ) {
    return role
  }

  const edit = { title, description, version: version + 1 }
  const stored = [...permissions, ...(await droppedPermissions(change, id))]
  await change.db
    .updateTable('custom_roles')
    .set({ ...edit, permissions: JSON.stringify(stored) })
    .where('id', '=', id)
    .execute()
  await recordEvent(change, {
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
async function droppedPermissions({ db, policy }: Change, id: string): Promise<string[]> {
  const row = await db
    .selectFrom('custom_roles')
    .select('permissions')
    .where('id', '=', id)
    .executeTakeFirstOrThrow()
  const stored: string[] = JSON.parse(row.permissions)
  const known = allPermissions(policy)
  return stored.filter((permission) => !known.has(permission))
}

export async function deleteRole(change: Change, id: string): Promise<void> {
  const { title, description, permissions } = requireCustomRole(change, id)
  assertHolds(change, heldUntil(permissions, change.at), `delete ${title}`)

  // As an ordinary role change, so that each member's history shows it and the log still replays.
  const regrants = (await loadMembers(change, id)).map((user) =>
    regrant(
      change,
      user,
      user.grants.filter((grant) => grant.roleId !== id),
    ),
  )
  if (regrants.length > 0) await saveRegrants(change, regrants, { reason: `The role ${title} was deleted.` })
  await change.db.deleteFrom('custom_roles').where('id', '=', id).execute()
  await recordEvent(change, {
    action: 'role.deleted',
    before: permissions,
    detail: { roleId: id, title, description },
  })
}
