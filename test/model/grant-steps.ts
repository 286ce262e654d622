import { HOUR } from '../../src/api/values/time.ts'
import { CHANGE_ROLES, PREVIEW, UNDO } from '../operations.ts'
import {
  type Access,
  covers,
  gives,
  holdsRole,
  NEVER,
  objections,
  only,
  settled,
  userOf,
  withUsers,
} from './model.ts'
import { operation, type Step } from './step.ts'
import { grantInputs, PERMISSIONS } from './world.ts'

export const TO_CHANGE_ROLES = ['view_users', 'update_company_user_permissions']

function onlyIn(one: Access, other: Access, id: string) {
  const has = (access: Access, permission: string) =>
    gives(access, userOf(access, id).grants, permission, access.now)
  return PERMISSIONS.filter((permission) => has(one, permission) && !has(other, permission))
}

const changeRoles: Step = {
  weight: 12,
  needs: TO_CHANGE_ROLES,
  plan(world, actor) {
    const { access } = world
    const named = [world.chance(0.2) ? actor.userId : world.anyUser(), ...world.some(access.users.keys(), 2)]
    const [roleIn] = world.chance(0.2) ? world.anyRoles(1) : []
    const matching = [...access.users].filter(([, user]) => roleIn && user.grants[roleIn]).map(([id]) => id)
    const ids = [...new Set([...named, ...matching])]
    const grant = world.anyGrants(2)
    const revoke = world.anyRoles(2).filter((role) => !grant[role])
    const input = {
      userIds: named,
      filter: roleIn && { roleIn: [roleIn] },
      grant: grantInputs(grant),
      revoke,
    }

    const kept = (id: string) => only(userOf(access, id).grants, (role) => !revoke.includes(role))
    const after = withUsers(
      access,
      ids.map((id) => [id, { grants: settled({ ...kept(id), ...grant }) }]),
    )
    const { ESCALATION, LAST_ADMIN } = objections(access, after, actor)
    const mayName = covers(access, actor, grant) && revoke.every((role) => holdsRole(access, actor, role))
    return {
      ...operation(CHANGE_ROLES, { input }),
      refusals: { ESCALATION: ESCALATION || !mayName, LAST_ADMIN },
      preview: {
        ...operation(PREVIEW, { input }),
        promises: (was, is) => ({
          previewRoleChange: ids.map((id) => ({
            user: { id },
            gained: onlyIn(is, was, id),
            lost: onlyIn(was, is, id),
          })),
        }),
      },
      outcome: () => after,
    }
  },
}

const undo: Step = {
  weight: 5,
  needs: TO_CHANGE_ROLES,
  plan({ access, changes, random }, actor) {
    if (changes.size === 0) return
    const [id, users] = random.pick([...changes].slice(-6))
    const reversals = [...users].map(([userId, [was, became]]) => {
      const { grants } = userOf(access, userId)
      const touched = Object.keys({ ...was, ...became }).filter((role) => was[role] !== became[role])
      const expected = only(became, (_, until) => until > access.now)
      const reversed = {
        ...only(grants, (role) => !touched.includes(role)),
        ...only(was, (role, until) => touched.includes(role) && until > access.now),
      }
      const exact =
        touched.every((role) => grants[role] === expected[role]) &&
        Object.keys(reversed).every(
          (role) => access.roles.has(role) && (role === 'admin' || reversed.admin !== NEVER),
        )
      return { userId, reversed, exact }
    })
    const after = withUsers(
      access,
      reversals.map(({ userId, reversed }) => [userId, { grants: reversed }]),
    )
    return {
      ...operation(UNDO, { id }),
      refusals: reversals.every(({ exact }) => exact) ? objections(access, after, actor) : { CONFLICT: true },
      outcome: () => after,
    }
  },
}

const wait: Step = {
  weight: 2,
  needs: null,
  plan({ access, company, random, sessions }) {
    const hours = random.pick([12, 12, 24, 96])
    const now = access.now + hours * HOUR
    return {
      input: { hours },
      async send() {
        company.advance(hours * HOUR)
        // People sign in afresh, so that a session's own lifetime plays no part.
        sessions.clear()
        return { data: {} }
      },
      refusals: {},
      outcome: () =>
        withUsers(
          { ...access, now },
          [...access.users].map(([id, { grants }]) => [
            id,
            { grants: only(grants, (_, until) => until > now) },
          ]),
        ),
    }
  },
}

export const grantSteps = { changeRoles, undo, wait }
