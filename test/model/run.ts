import fc from 'fast-check'
import { expect } from 'vitest'
import { attempt } from './attempt.ts'
import { checkPast } from './check-past.ts'
import { checkPresent } from './check-present.ts'
import { type Happening, openLink, restart, signIn, wait } from './events.ts'
import { bulk, changeAdmin, changeAgain, changeRoles, changeTeamRoles } from './grant-steps.ts'
import { datesIn, factsOf, isLink, personIn, type State } from './journal.ts'
import { createToken, resetSignIn, revokeToken } from './key-steps.ts'
import { deactivate, erase, invite, reactivate, rename, setLeavingDate } from './people-steps.ts'
import { heldWith, roleIdsIn } from './promises.ts'
import { createRole, deleteRole, editRole } from './role-steps.ts'
import { type Chooser, chooser, type Step } from './step.ts'
import { changeMembers, createTeam, deleteTeam, removeResource, saveResource } from './team-steps.ts'
import { undo } from './undo-step.ts'
import { iso, openWorld, SAMPLES, START, type World } from './world.ts'

const STEPS: Record<string, [weight: number, Step]> = {
  changeRoles: [10, changeRoles],
  changeAgain: [7, changeAgain],
  changeAdmin: [6, changeAdmin],
  bulk: [4, bulk],
  changeTeamRoles: [8, changeTeamRoles],
  changeMembers: [16, changeMembers],
  createTeam: [3, createTeam],
  deleteTeam: [2, deleteTeam],
  removeResource: [2, removeResource],
  saveResource: [3, saveResource],
  undo: [24, undo],
  createRole: [4, createRole],
  editRole: [5, editRole],
  deleteRole: [3, deleteRole],
  invite: [3, invite],
  rename: [2, rename],
  deactivate: [3, deactivate],
  reactivate: [4, reactivate],
  setLeavingDate: [5, setLeavingDate],
  erase: [2, erase],
  createToken: [3, createToken],
  revokeToken: [1, revokeToken],
  resetSignIn: [2, resetSignIn],
}
const HAPPENINGS: Record<string, [weight: number, Happening]> = {
  wait: [6, wait],
  restart: [3, restart],
  signIn: [2, signIn],
  openLink: [4, openLink],
}

const command = fc.record({
  name: fc.oneof(
    ...Object.entries({ ...STEPS, ...HAPPENINGS }).map(([name, [weight]]) => ({
      weight,
      arbitrary: fc.constant(name),
    })),
  ),
  dice: fc.array(fc.nat(9999), { minLength: 37, maxLength: 37 }),
})

export type Command = typeof command extends fc.Arbitrary<infer Value> ? Value : never

export function commandsFor(seed: number, count: number): Command[] {
  return fc.sample(command, { seed, numRuns: count, unbiased: true })
}

/** Plays the commands in a new company, and gives each step's outcome. A failure tells the story so far. */
export async function play(commands: Command[]): Promise<string[]> {
  const world = await openWorld()
  const outcomes: string[] = []
  const story: string[] = []
  const instants = new Set([START])
  try {
    await checkPresent(world, world.state())
    for (const [index, { name, dice }] of commands.entries()) {
      const choose = chooser(dice, world, world.state())
      const written = world.journal.length
      story.push(`${index}. ${iso(world.company.services.now())} ${name}`)
      const outcome = await take(world, name, choose, index, (words) => story.push(`${story.pop()} ${words}`))
      story.push(`${story.pop()} → ${outcome} ${world.journal[written]?.changeId ?? ''}`)
      if (outcome) outcomes.push(outcome)

      const state = world.state()
      instants.add(state.now)
      if (world.journal.length > written || name === 'wait') await check(world, state, choose)
      if ((index + 1) % 50 === 0 || index === commands.length - 1)
        await checkEveryInstant(world, state, instants)
      // Some steps share a millisecond, and the one after a wait happens on the date itself.
      if (name !== 'wait' && choose.chance(80)) world.company.advance(1)
    }
    expect(world.company.logged).toEqual([])
    return outcomes
  } catch (error) {
    if (error instanceof Error) error.message += `\n\nAfter these steps:\n${story.join('\n')}`
    throw error
  } finally {
    await world.company.close()
  }
}

async function take(
  world: World,
  name: string,
  choose: Chooser,
  index: number,
  tell: (words: string) => void,
) {
  const state = world.state()
  const happening = HAPPENINGS[name]?.[1]
  if (happening) {
    const outcome = await happening({ world, state, choose })
    return outcome && `${name}: ${outcome}`
  }
  const key =
    (['changeMembers', 'undo'].includes(name) && ownerFor(state, choose)) || callerFor(world, state, choose)
  const turn = { world, state, choose, key, held: heldWith(state, key), reason: `(step ${index})` }
  const promised = STEPS[name]?.[1](turn)
  if (!promised) return null
  const terms = key.kind === 'token' ? ` (${key.scope ?? 'no scope'}, until ${iso(key.until)})` : ''
  tell(`by ${key.owner}’s ${key.kind}${terms} ${JSON.stringify(promised.variables)}`)
  return `${promised.kind ?? name}: ${await attempt(turn, promised)}`
}

function ownerFor(state: State, choose: Chooser) {
  const owners = [...state.keys].filter(
    (key) => !isLink(key) && [...personIn(state, key.owner).teams.values()].some(({ owner }) => owner),
  )
  return choose.chance(35) && choose.maybe(owners)
}

/** Mostly someone who gets past the guards, and often an administrator, so that things do happen. */
function callerFor({ journal }: World, state: State, choose: Chooser) {
  const ever = factsOf(journal, 'key').flatMap(({ key }) => (isLink(key) ? [] : key))
  const working = ever.filter((key) => state.keys.has(key))
  const holding = (permission: string) => working.filter((key) => heldWith(state, key).has(permission))
  if (choose.chance(8)) return choose.one(ever)
  return choose.maybe(holding(choose.chance(45) ? 'view_audit_log' : 'manage_roles')) ?? choose.one(ever)
}

const samplesIn = (state: State) => SAMPLES.filter((name) => state.permissions.includes(name))

async function check(world: World, state: State, choose: Chooser) {
  await checkPresent(world, state)
  const always = { from: START, to: state.now }
  const part = choose.one([{}, { userId: choose.person().id }, { roleId: choose.one(roleIdsIn(state)) }])
  await checkPast(world, state, [always, { ...always, ...part, permission: choose.one(samplesIn(state)) }])
}

/** The instant of every step so far, and both sides of every end date that has passed. */
async function checkEveryInstant(world: World, state: State, steps: Set<number>) {
  const dates = datesIn(world.journal).filter((date) => date <= state.now)
  const instants = [...new Set([...steps, ...dates, ...dates.map((date) => date - 1)])]
  const samples = samplesIn(state)
  const questions = instants.flatMap((at, n) => [
    { from: at, to: at },
    { from: at, to: at, permission: samples[n % samples.length] },
  ])
  await checkPast(world, state, questions)
}
