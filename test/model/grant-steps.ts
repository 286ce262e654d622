import { factsOf, NEVER } from './journal.ts'
import { grantFacts, isAdminForGood, mayHandOut, roleIdsIn, roleIn, type Wishes } from './promises.ts'
import type { Attempt, Step, Turn } from './step.ts'
import { CHANGING_ROLES, iso } from './world.ts'

export const EFFECTS = `{ user { id } gained lost changed endsSignIns custodians { id }
  addedRoles { id } removedRoles { id } redatedRoles { id } }`

export function grantInput(wishes: Wishes) {
  return [...wishes].flatMap(([roleId, until]) => (until === null ? [] : { roleId, expiresAt: iso(until) }))
}

function change({ state, held, reason }: Turn, ids: string[], wishes: Wishes, filterRole?: string): Attempt {
  const everybody = [...state.people.values()]
  const people = everybody.filter(({ id, grants }) => ids.includes(id) || grants.has(filterRole ?? ''))
  const revoke = [...wishes.keys()].filter((role) => wishes.get(role) === null)
  const isKnown = (role: string) =>
    roleIn(state, role) || (revoke.includes(role) && everybody.some(({ grants }) => grants.has(role)))
  const filter = filterRole && { roleIn: [filterRole] }
  return {
    mutation: `mutation ($input: RoleChangeInput!) { changeRoles(input: $input) { id effects ${EFFECTS} } }`,
    preview: `query ($input: RoleChangeInput!) { previewRoleChange(input: $input) ${EFFECTS} }`,
    variables: { input: { userIds: ids, filter, grant: grantInput(wishes), revoke, reason } },
    needs: CHANGING_ROLES,
    refusals: {
      BAD_USER_INPUT: [...wishes].some(([role, until]) => !isKnown(role) || (until ?? NEVER) <= state.now),
      CONFLICT: people.some((person) => person.erased && grantFacts(state, person, wishes).length > 0),
      ESCALATION: !mayHandOut(state, held, wishes),
    },
    facts: people.flatMap((person) => grantFacts(state, person, wishes)),
    changeId: ({ id }) => id,
  }
}

function wishesOf({ world, state, choose }: Turn, theirs: string[]): Wishes {
  const wishes: Wishes = new Map()
  const roles = choose.chance(90) ? roleIdsIn(state) : factsOf(world.journal, 'grant').map(({ role }) => role)
  do {
    const own = choose.chance(45) && choose.maybe(theirs)
    wishes.set(own || choose.one(roles), choose.chance(own ? 70 : 8) ? null : choose.end(50))
  } while (wishes.size < 3 && choose.chance(25))
  return wishes
}

export const changeRoles: Step = (turn) => {
  const { id, grants } = turn.choose.person()
  return change(turn, [id], wishesOf(turn, [...grants.keys()]))
}

/** Goes back to a role that was changed lately, so that undo meets grants that were touched and put back. */
export const changeAgain: Step = (turn) => {
  const { world, state, choose } = turn
  const lately = choose.maybe(factsOf(world.journal, 'grant').slice(-2))
  if (!lately) return null
  const has = state.people.get(lately.person)?.grants.has(lately.role)
  return change(
    turn,
    [lately.person],
    new Map([[lately.role, has && choose.chance(80) ? null : choose.end(75)]]),
  )
}

export const bulk: Step = (turn) => {
  const { state, choose } = turn
  const ids = [...new Set([choose.person().id, choose.person().id, choose.person().id])]
  const roles = roleIdsIn(state)
  // A filter for Admin would take in the world's reader.
  const filterRole = choose.chance(50) ? choose.one(roles.filter((role) => role !== 'admin')) : undefined
  return change(turn, ids, wishesOf(turn, roles), filterRole)
}

export const changeAdmin: Step = (turn) => {
  const { choose } = turn
  const demote = choose.chance(55)
  // Someone who has not signed in does not count for the second half of rule 3.
  const person = choose.person(
    demote ? isAdminForGood : ({ status, signedIn }) => status === 'ACTIVE' && !signedIn,
  )
  const until = demote ? choose.one([null, null, choose.end(0)]) : NEVER
  return change(turn, [person.id], new Map([['admin', until]]))
}
