import { seededRandom } from '../../src/api/domains/demo/random.ts'
import { HOUR } from '../../src/api/values/time.ts'
import { allPermissions, allRoles, defaultPolicy } from '../../src/policy/index.ts'
import type { Client } from '../client.ts'
import { createCompany } from '../company.ts'
import { type Access, type Actor, type Grants, NEVER, type User } from './model.ts'

const START = '2026-03-01T00:00:00Z'

export const PERMISSIONS: string[] = [...allPermissions(defaultPolicy).keys()]

export interface Link {
  secret: string
  userId: string
  issuer: Actor
  /** What its issuer must go on holding. */
  needs: string
  until: number
}

export type World = Awaited<ReturnType<typeof createWorld>>

/** A real company, and beside it what the model expects of it. */
export async function createWorld(seed: number) {
  const company = await createCompany({ now: START })
  const random = seededRandom(seed * 7919 + 1)
  const access: Access = {
    now: Date.parse(START),
    users: new Map<string, User>(),
    roles: new Map([...allRoles(defaultPolicy)].map(([id, role]) => [id, [...role.permissions]])),
  }
  const sessions = new Map<string, Client>()
  let named = 0

  const world = {
    company,
    random,
    access,
    /** The versions of the custom roles. */
    versions: new Map<string, number>(),
    tokens: new Map<Actor, Client>(),
    /** Every link ever made, and those of them that are neither used nor replaced nor ended. */
    links: [] as Link[],
    unspent: new Set<Link>(),
    /** The role changes so far, by id: each user's grants before and after. */
    changes: new Map<string, Map<string, [Grants, Grants]>>(),
    /** Users whose last change of status was a withdrawal, and users who have ever signed in. */
    withdrawn: new Set<string>(),
    seen: new Set<string>(),
    sessions,

    newName: () => `name${++named}`,
    chance: (share: number) => random.fraction() < share,
    some: <Item>(items: Iterable<Item>, most: number) => {
      const list = [...items]
      return [...new Set(Array.from({ length: random.below(most + 1) }, () => random.pick(list)))]
    },
    anyUser: () => random.pick([...world.access.users.keys()]),
    /** Ends fall on the same few instants as the clock, so that "exactly as long" and "just expired" are met. */
    anyEnd: () => (world.chance(0.5) ? NEVER : world.access.now + random.pick([12, 24, 48, 96, 240]) * HOUR),
    anyRoles: (most: number) => world.some(['admin', 'people_manager', ...world.access.roles.keys()], most),
    anyGrants: (most: number): Grants =>
      Object.fromEntries(world.anyRoles(most).map((role) => [role, world.anyEnd()])),

    async clientOf(actor: Actor) {
      const known = world.tokens.get(actor) ?? sessions.get(actor.userId)
      if (known) return known
      const client = await company.signIn({ id: actor.userId })
      sessions.set(actor.userId, client)
      world.seen.add(actor.userId)
      return client
    },
  }

  const forAWhile = access.now + 240 * HOUR
  const founders: Grants[] = [
    { admin: NEVER },
    { admin: forAWhile, people_manager: NEVER },
    { people_manager: NEVER, auditor: forAWhile },
    { people_manager: forAWhile, premium: NEVER },
    { billing_member: NEVER },
    {},
  ]
  for (const grants of founders) {
    const { id, name, email } = await company.addUser({ roles: written(grants) })
    access.users.set(id, { name, email, status: 'ACTIVE', grants })
    world.seen.add(id)
  }
  return world
}

export function instant(until: number) {
  return until === NEVER ? null : new Date(until).toISOString()
}

/** As a file names them. */
export function written(grants: Grants) {
  return Object.entries(grants).map(([role, until]) => (until === NEVER ? role : `${role}@${instant(until)}`))
}

/** As the API takes them. */
export function grantInputs(grants: Grants) {
  return Object.entries(grants).map(([roleId, until]) => ({ roleId, expiresAt: instant(until) }))
}
