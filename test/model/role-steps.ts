import { type Access, has, holds, holdsRole, only, withUsers } from './model.ts'
import { operation, type Step } from './step.ts'
import { PERMISSIONS, type World } from './world.ts'

const CREATE = 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }'
const UPDATE =
  'mutation ($id: ID!, $version: Int!, $input: RoleInput!) { updateRole(id: $id, version: $version, input: $input) { id } }'
const DELETE = 'mutation ($id: ID!) { deleteRole(id: $id) }'
const PREVIEW = `query ($id: ID!, $permissions: [PermissionType!]!) { previewRoleUpdate(id: $id, permissions: $permissions) {
  gained { permission userCount } lost { permission userCount } } }`

// Mostly those that let a member go on to change things.
const POTENT = [
  'view_users',
  'manage_roles',
  'manage_api_tokens',
  'invite_users',
  'update_records',
  'update_company_user_permissions',
]

function anyPermissions(world: World) {
  const chosen = [...world.some(POTENT, 6), ...world.some(PERMISSIONS, 1)]
  return PERMISSIONS.filter((permission) => chosen.includes(permission))
}

function withRole(access: Access, id: string, permissions: string[] | null): Access {
  const roles = new Map(access.roles)
  if (permissions) roles.set(id, permissions)
  else roles.delete(id)
  return { ...access, roles }
}

/** For each permission that the role has in `one` alone, the people who have it in `one` alone. */
function counts(one: Access, other: Access, id: string) {
  return (one.roles.get(id) ?? [])
    .filter((permission) => !other.roles.get(id)?.includes(permission))
    .map((permission) => ({
      permission,
      userCount: [...one.users.keys()].filter(
        (user) => has(one, user, permission) && !has(other, user, permission),
      ).length,
    }))
}

function preview(id: string, permissions: string[]) {
  return {
    ...operation(PREVIEW, { id, permissions }),
    needs: 'view_users',
    promises: (was: Access, is: Access) => ({
      previewRoleUpdate: { gained: counts(is, was, id), lost: counts(was, is, id) },
    }),
  }
}

const createRole: Step = {
  weight: 3,
  needs: ['manage_roles'],
  plan(world, actor) {
    const { access, versions } = world
    const permissions = anyPermissions(world)
    return {
      ...operation(CREATE, { input: { title: world.newName(), permissions } }),
      refusals: { ESCALATION: !permissions.every((permission) => holds(access, actor, permission)) },
      outcome({ createRole: { id } }) {
        versions.set(id, 1)
        return withRole(access, id, permissions)
      },
    }
  },
}

const updateRole: Step = {
  weight: 5,
  needs: ['manage_roles'],
  plan(world, actor) {
    const { access, versions } = world
    if (versions.size === 0) return
    const [id, version] = world.random.pick([...versions])
    const stale = world.chance(0.1)
    const permissions = anyPermissions(world)
    const added = permissions.filter((permission) => !access.roles.get(id)?.includes(permission))
    const ends = [access.now + 1, ...[...access.users.values()].flatMap(({ grants }) => grants[id] ?? [])]
    const allowed =
      holdsRole(access, actor, id) &&
      added.every((permission) => ends.every((end) => holds(access, actor, permission, end - 1)))
    return {
      ...operation(UPDATE, {
        id,
        version: stale ? version - 1 : version,
        input: { title: world.newName(), permissions },
      }),
      refusals: { CONFLICT: stale, ESCALATION: !allowed },
      preview: stale ? undefined : preview(id, permissions),
      outcome() {
        versions.set(id, version + 1)
        return withRole(access, id, permissions)
      },
    }
  },
}

const deleteRole: Step = {
  weight: 1,
  needs: ['manage_roles'],
  plan({ access, versions, random }, actor) {
    if (versions.size === 0) return
    const id = random.pick([...versions.keys()])
    return {
      ...operation(DELETE, { id }),
      refusals: { ESCALATION: !holdsRole(access, actor, id) },
      preview: preview(id, []),
      outcome() {
        versions.delete(id)
        return withUsers(
          withRole(access, id, null),
          [...access.users].map(([userId, { grants }]) => [
            userId,
            { grants: only(grants, (role) => role !== id) },
          ]),
        )
      },
    }
  },
}

export const roleSteps = { createRole, updateRole, deleteRole }
