import { createClient } from '../client.ts'
import { type Actor, covers, holds, type Token, userOf } from './model.ts'
import { operation, type Step } from './step.ts'
import { instant, PERMISSIONS } from './world.ts'

const CREATE = 'mutation ($input: ApiTokenInput!) { createApiToken(input: $input) { secret token { id } } }'
const REVOKE = 'mutation ($id: ID!) { revokeApiToken(id: $id) }'

/** Whether the actor is a token that is narrower or shorter than this one of its owner's. */
function exceeds({ scope, until }: Pick<Token, 'scope' | 'until'>, { token: own }: Actor) {
  if (!own) return false
  const wider =
    own.scope !== null && (scope === null || scope.some((permission) => !own.scope?.includes(permission)))
  return wider || until > own.until
}

function descendsFrom(token: Token | undefined, ancestor: Token): boolean {
  return token !== undefined && (token === ancestor || descendsFrom(token.maker, ancestor))
}

const createToken: Step = {
  weight: 3,
  needs: ['manage_api_tokens'],
  plan(world, actor) {
    const { access } = world
    const [without, extra] = [world.some(PERMISSIONS, 3), world.chance(0.2)]
    const narrowed = PERMISSIONS.filter(
      (one) => !without.includes(one) && (extra || holds(access, actor, one)),
    )
    const scope = world.chance(0.4) || narrowed.length === 0 ? null : narrowed
    const until = world.anyEnd()
    return {
      ...operation(CREATE, { input: { name: world.newName(), scope, expiresAt: instant(until) } }),
      refusals: {
        ESCALATION:
          exceeds({ scope, until }, actor) || (scope ?? []).some((one) => !holds(access, actor, one)),
      },
      outcome({
        createApiToken: {
          secret,
          token: { id },
        },
      }) {
        const token = { id, scope, until, revoked: false, maker: actor.token }
        world.tokens.set({ userId: actor.userId, token }, createClient(world.company.api, { token: secret }))
        return access
      },
    }
  },
}

const revokeToken: Step = {
  weight: 1,
  needs: ['manage_api_tokens'],
  plan({ access, tokens, random }, actor) {
    const { userId, token } = random.pick([...tokens.keys()].slice(-6)) ?? {}
    if (!userId || !token) return
    const own = userId === actor.userId
    return {
      ...operation(REVOKE, { id: token.id }),
      refusals: {
        NOT_FOUND: token.revoked || (!own && !holds(access, actor, 'view_users')),
        ESCALATION: own ? exceeds(token, actor) : !covers(access, actor, userOf(access, userId).grants),
      },
      outcome() {
        for (const other of tokens.keys())
          if (other.token && descendsFrom(other.token, token)) other.token.revoked = true
        return access
      },
    }
  },
}

export const tokenSteps = { createToken, revokeToken }
