import { deepStrictEqual } from 'node:assert'
import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { grantSteps } from './grant-steps.ts'
import { importUsers } from './import-step.ts'
import { linkSteps } from './link-steps.ts'
import {
  type Access,
  type Actor,
  EVERYBODYS,
  type Grants,
  has,
  holds,
  isSignedIn,
  lastingAdminId,
} from './model.ts'
import { observe, replayLog } from './observe.ts'
import { roleSteps } from './role-steps.ts'
import type { Answer, Attempt, Step } from './step.ts'
import { tokenSteps } from './token-steps.ts'
import { followStatuses, userSteps } from './user-steps.ts'
import { createWorld, PERMISSIONS, type World } from './world.ts'

export const steps: Record<string, Step> = {
  ...grantSteps,
  ...roleSteps,
  ...linkSteps,
  ...userSteps,
  ...tokenSteps,
  importUsers,
}

const urn = Object.entries(steps).flatMap((entry) => Array.from({ length: entry[1].weight }, () => entry))

function codeOf({ errors }: Answer) {
  return errors ? String(errors[0]?.extensions?.code) : 'done'
}

/** Mostly someone who gets past the guard, because the rules begin behind it. */
function anyActor({ access, tokens, random, chance }: World, needs: string[]): Actor {
  const people = [...access.users.keys()]
    .map((userId) => ({ userId }))
    .filter((actor) => isSignedIn(access, actor))
  const actors = [...people, ...[...tokens.keys()].slice(-4)]
  const able = actors.filter((actor) => needs.every((permission) => holds(access, actor, permission)))
  return random.pick(chance(0.9) ? able : actors)
}

function expectedCodes(access: Access, actor: Actor, { needs }: Step, { refusals }: Attempt) {
  if (needs && !isSignedIn(access, actor)) return ['UNAUTHENTICATED']
  if (needs?.some((permission) => !holds(access, actor, permission))) return ['FORBIDDEN']
  const codes = Object.keys(refusals).filter((code) => refusals[code])
  return codes.length > 0 ? codes : ['done']
}

/** What someone has at some instant from now on only because of this step, though the actor would not have had it. */
function handedOutBeyond(before: Access, after: Access, actor: Actor) {
  return [...after.users].flatMap(([id, { grants }]) =>
    Object.values(grants).flatMap((until) =>
      PERMISSIONS.filter((permission) => !EVERYBODYS.includes(permission))
        .filter(
          (permission) => has(after, id, permission, until - 1) && !has(before, id, permission, until - 1),
        )
        .filter((permission) => !holds(before, actor, permission, until - 1))
        .map((permission) => ({ id, permission, until })),
    ),
  )
}

function regranted(before: Access, after: Access) {
  const pairs = [...after.users].map(([id, { grants }]): [string, [Grants, Grants]] => [
    id,
    [before.users.get(id)?.grants ?? {}, grants],
  ])
  return new Map(pairs.filter(([, [was, is]]) => !isDeepStrictEqual(was, is)))
}

/** Takes random steps, checking the API against the model after each. Gives each step's name and how it ended. */
export async function run(seed: number, length: number) {
  const world = await createWorld(seed)
  const replay = replayLog(world.company)
  const endings: string[] = []
  const story: string[] = []
  await replay(world.access.now)

  async function take(name: string, step: Step, actor: Actor, attempt: Attempt) {
    const before = world.access
    const client = step.needs ? await world.clientOf(actor) : world.company.visitor()
    await replay(before.now)
    const { preview } = attempt
    const previewed =
      preview && (!preview.needs || holds(before, actor, preview.needs)) && (await preview.send(client))
    const answer = await attempt.send(client)
    const code = codeOf(answer)
    expect(expectedCodes(before, actor, step, attempt), answer.errors?.[0]?.message).toContain(code)
    endings.push(`${name} ${code}`)
    if (code === 'done') world.access = attempt.outcome(answer.data)
    followStatuses(world, before)

    const log = await replay(world.access.now)
    if (code !== 'done') expect(log.events).toEqual([])
    const changeId = log.events.find((event) => event.role_change_id)?.role_change_id
    if (changeId) world.changes.set(String(changeId), regranted(before, world.access))

    const adminId = lastingAdminId(world.access)
    expect(adminId, 'an administrator remains').toBeDefined()
    const { access, permissions } = await observe(
      await world.clientOf({ userId: adminId ?? '' }),
      world.access.now,
    )
    // Node's comparison, which is several times quicker than expect's on maps.
    deepStrictEqual(access, world.access)
    expect(handedOutBeyond(before, access, actor)).toEqual([])
    for (const [id, reported] of permissions) {
      deepStrictEqual(
        reported,
        PERMISSIONS.filter((permission) => has(access, id, permission)),
      )
    }
    if (previewed) expect(codeOf(previewed)).toBe(code)
    if (previewed && code === 'done') expect(previewed.data).toEqual(preview.promises(before, access))
    deepStrictEqual(
      log.users,
      new Map([...access.users].map(([id, { status, grants }]) => [id, { status, grants }])),
    )
    deepStrictEqual(log.roles, new Map([...access.roles].filter(([id]) => world.versions.has(id))))
  }

  while (endings.length < length) {
    const [name, step] = world.random.pick(urn)
    const actor = anyActor(world, step.needs ?? [])
    const attempt = step.plan(world, actor)
    if (!attempt) continue
    story.push(`${story.length + 1}. ${name} by ${JSON.stringify(actor)}: ${JSON.stringify(attempt.input)}`)
    await take(name, step, actor, attempt).catch((error) => {
      error.message += `\nSeed ${seed}. Its last steps:\n${story.slice(-8).join('\n')}`
      throw error
    })
  }
  return endings
}
