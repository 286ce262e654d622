import { endLinks } from './link-steps.ts'
import { type Access, covers, objections, userOf, withUsers } from './model.ts'
import { operation, type Step } from './step.ts'
import type { World } from './world.ts'

const SET_ACTIVE = 'mutation ($id: ID!, $active: Boolean!) { setUserActive(id: $id, active: $active) { id } }'
const SET_EMAIL =
  'mutation ($id: ID!, $email: String!) { updateUser(id: $id, input: { email: $email }) { id } }'

/** Whoever stops being active, in whichever way, loses their sign-ins, tokens and links for good. */
export function followStatuses(world: World, before: Access) {
  for (const [id, was] of before.users) {
    const { status } = userOf(world.access, id)
    if (status === was.status) continue
    if (was.status === 'DEACTIVATED') world.withdrawn.delete(id)
    if (status === 'ACTIVE' || was.status === 'DEACTIVATED') continue
    world.sessions.delete(id)
    endLinks(world, (link) => link.userId === id || link.issuer.userId === id)
    for (const { userId, token } of world.tokens.keys()) if (token && userId === id) token.revoked = true
  }
}

const setActive: Step = {
  weight: 4,
  needs: ['update_records'],
  plan(world, actor) {
    const { access } = world
    const id = world.chance(0.2) ? actor.userId : world.anyUser()
    const user = userOf(access, id)
    const active = user.status === 'DEACTIVATED' || world.chance(0.3)
    const status = active ? (user.status === 'INVITED' ? 'INVITED' : 'ACTIVE') : 'DEACTIVATED'
    const after = withUsers(access, [[id, { status }]])
    return {
      ...operation(SET_ACTIVE, { id, active }),
      refusals: { ...objections(access, after, actor), ESCALATION: !covers(access, actor, user.grants) },
      outcome: () => after,
    }
  },
}

const setEmail: Step = {
  weight: 1,
  needs: ['update_records'],
  plan(world, actor) {
    const { access } = world
    const id = world.anyUser()
    const email = `${world.newName()}@example.com`
    return {
      ...operation(SET_EMAIL, { id, email }),
      refusals: {
        ESCALATION:
          !covers(access, actor, userOf(access, id).grants) || (!!actor.token && actor.userId === id),
      },
      outcome() {
        endLinks(world, (link) => link.userId === id)
        return withUsers(access, [[id, { email }]])
      },
    }
  },
}

export const userSteps = { setActive, setEmail }
