import { DAY } from '../../src/api/values/time.ts'
import { TO_CHANGE_ROLES } from './grant-steps.ts'
import { type Actor, covers, holds, settled, userOf, withUsers } from './model.ts'
import { operation, type Step } from './step.ts'
import { grantInputs, type Link, type World } from './world.ts'

const INVITE = 'mutation ($input: InviteInput!) { inviteUser(input: $input) { link user { id } } }'
const RENEW = 'mutation ($id: ID!) { renewInvitation(userId: $id) { link } }'
const WITHDRAW = 'mutation ($id: ID!) { withdrawInvitation(userId: $id) }'
const SIGN_IN_LINK = 'mutation ($id: ID!) { createSignInLink(userId: $id) { link } }'
const OPEN = 'mutation ($token: String!) { signInWithLink(token: $token) { id } }'

const INVITATION = { needs: 'invite_users', lifetime: 7 * DAY }
const SIGN_IN = { needs: 'update_records', lifetime: DAY }

export function endLinks({ unspent }: World, which: (link: Link) => boolean) {
  for (const link of unspent) if (which(link)) unspent.delete(link)
}

function addLink(
  world: World,
  url: string,
  userId: string,
  issuer: Actor,
  { needs, lifetime }: typeof SIGN_IN,
) {
  const link = {
    secret: new URL(url).hash.slice(1),
    userId,
    issuer,
    needs,
    until: world.access.now + lifetime,
  }
  world.links.push(link)
  world.unspent.add(link)
}

/** Mostly someone who is invited, and why the actor cannot renew or withdraw their invitation. */
function anyInvitation(world: World, actor: Actor) {
  const { access, unspent } = world
  const invited = [...access.users].filter(([, user]) => user.status === 'INVITED').map(([id]) => id)
  const id = world.random.pick([...invited, ...invited, world.anyUser()])
  const { status, grants } = userOf(access, id)
  const own = [...unspent].some(
    (link) =>
      link.userId === id &&
      link.issuer.userId === actor.userId &&
      !link.issuer.token?.revoked &&
      link.needs === INVITATION.needs,
  )
  const refusals = {
    FORBIDDEN: !own && !holds(access, actor, 'view_users'),
    CONFLICT: status !== 'INVITED',
    ESCALATION: !covers(access, actor, grants),
  }
  return { id, refusals }
}

const invite: Step = {
  weight: 4,
  needs: ['invite_users'],
  plan(world, actor) {
    const { access, withdrawn, seen } = world
    const ownerId = world.chance(0.4)
      ? world.random.pick([...withdrawn, ...withdrawn, world.anyUser()])
      : undefined
    const owner = ownerId ? userOf(access, ownerId) : undefined
    const email = owner?.email ?? `${world.newName()}@example.com`
    const name = world.newName()
    const grants = world.anyGrants(2)
    const mayGrant = TO_CHANGE_ROLES.every((permission) => holds(access, actor, permission))
    return {
      ...operation(INVITE, { input: { name, email, grant: grantInputs(grants) } }),
      refusals: {
        FORBIDDEN: Object.keys(grants).length > 0 && !mayGrant,
        BAD_USER_INPUT: ownerId !== undefined && (!withdrawn.has(ownerId) || seen.has(ownerId)),
        ESCALATION: !covers(access, actor, grants) || !covers(access, actor, owner?.grants ?? {}),
      },
      outcome({ inviteUser: { link, user } }) {
        const id = ownerId ?? user.id
        addLink(world, link, id, actor, INVITATION)
        return withUsers(access, [[id, { name, email, status: 'INVITED', grants: settled(grants) }]])
      },
    }
  },
}

const renew: Step = {
  weight: 2,
  needs: ['invite_users'],
  plan(world, actor) {
    const { id, refusals } = anyInvitation(world, actor)
    return {
      ...operation(RENEW, { id }),
      refusals,
      outcome({ renewInvitation }) {
        endLinks(world, (link) => link.userId === id)
        addLink(world, renewInvitation.link, id, actor, INVITATION)
        return world.access
      },
    }
  },
}

const withdraw: Step = {
  weight: 2,
  needs: ['invite_users'],
  plan(world, actor) {
    const { id, refusals } = anyInvitation(world, actor)
    return {
      ...operation(WITHDRAW, { id }),
      refusals,
      outcome() {
        world.withdrawn.add(id)
        return withUsers(world.access, [[id, { status: 'DEACTIVATED', grants: {} }]])
      },
    }
  },
}

const signInLink: Step = {
  weight: 3,
  needs: ['update_records'],
  plan(world, actor) {
    const id = world.anyUser()
    const { status, grants } = userOf(world.access, id)
    return {
      ...operation(SIGN_IN_LINK, { id }),
      refusals: {
        BAD_USER_INPUT: id === actor.userId && !actor.token,
        CONFLICT: status === 'DEACTIVATED',
        ESCALATION: !covers(world.access, actor, grants) || (id === actor.userId && !!actor.token),
      },
      outcome({ createSignInLink }) {
        endLinks(world, (link) => link.userId === id && link.needs === SIGN_IN.needs)
        addLink(world, createSignInLink.link, id, actor, SIGN_IN)
        return world.access
      },
    }
  },
}

const openLink: Step = {
  weight: 4,
  needs: null,
  plan(world) {
    const { access, links, unspent } = world
    if (links.length === 0) return
    const link = world.random.pick([...links.slice(-4), ...unspent])
    const { secret, userId, issuer, needs, until } = link
    const { status, grants } = userOf(access, userId)
    const works =
      unspent.has(link) &&
      access.now < until &&
      holds(access, issuer, needs) &&
      covers(access, issuer, grants)
    return {
      ...operation(OPEN, { token: secret }),
      input: { userId, issuer, needs },
      refusals: { NOT_FOUND: !works },
      outcome() {
        world.seen.add(userId)
        const accepted = (other: Link) =>
          status === 'INVITED' && other.userId === userId && other.needs === INVITATION.needs
        endLinks(world, (other) => other === link || accepted(other))
        return withUsers(access, [[userId, { status: 'ACTIVE' }]])
      },
    }
  },
}

export const linkSteps = { invite, renew, withdraw, signInLink, openLink }
