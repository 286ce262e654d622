import { NEVER } from './model.ts'
import type { Step } from './step.ts'
import { PERMISSIONS } from './world.ts'

const issueToken: Step = {
  weight: 2,
  needs: null,
  plan(world, { userId }) {
    if (world.access.users.get(userId)?.status !== 'ACTIVE') return
    const left = world.some(PERMISSIONS, 4)
    const scope = world.chance(0.5) ? null : PERMISSIONS.filter((permission) => !left.includes(permission))
    const token = { scope, until: world.anyEnd(), revoked: false }
    return {
      input: token,
      async send() {
        const terms = { scope, expiresAt: token.until === NEVER ? null : token.until }
        world.tokens.set({ userId, token }, await world.company.tokenFor({ id: userId }, terms))
        return { data: {} }
      },
      refusals: {},
      outcome: () => world.access,
    }
  },
}

export const tokenSteps = { issueToken }
