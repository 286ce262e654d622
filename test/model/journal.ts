// What happened, in order. The present and the past are both worked out by reading it from the start.
import { file, isPaperwork, lapse, noPaperwork, type PaperFact, type Paperwork } from './paperwork.ts'

/** The end of something that has no end date. */
export const NEVER = Number.POSITIVE_INFINITY

/** A person or a team. */
export interface Holder {
  id: string
  /** By role, or for a limited grant by `role@region:north`. */
  grants: Map<string, Grant>
}

/** Its id is the API's, after a T. */
export interface Team extends Holder {
  name: string
  deleted: boolean
}

interface Membership extends Grant {
  owner: boolean
}

export interface Person extends Holder {
  name: string
  status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  leavesAt: number
  joined: boolean
  /** Since their last reset or deactivation. Nobody here has a password or single sign-on. */
  signedIn: boolean
  erased: boolean
  teams: Map<string, Membership>
}

export interface Grant {
  until: number
  entry: Entry
}

export interface Role {
  title: string
  permissions: string[]
}

interface Pair {
  permissions: readonly string[]
  reason: string
}

export interface Key {
  kind: 'session' | 'token' | 'invitation' | 'link'
  /** Tokens have one. */
  id?: string
  secret: string
  owner: string
  until: number
  scope?: string[] | undefined
  madeWith?: Key
}

export type Fact =
  | { is: 'grant'; holder: string; role: string; until: number | null }
  | { is: 'member'; person: string; team: string; until: number | null; owner?: boolean }
  | { is: 'team'; team: string; name: string; deleted: boolean }
  | { is: 'resource'; resource: string; registered: boolean }
  | { is: 'role'; role: string; definition: Role | null }
  | {
      is: 'policy'
      permissions: string[]
      onRegions: string[]
      roles: Record<string, Role>
      keepApart: readonly Pair[]
    }
  | { is: 'person'; person: string; set: Partial<Omit<Person, 'id' | 'grants' | 'teams'>> }
  | { is: 'key'; key: Key }
  | { is: 'key ended'; key: Key }
  | PaperFact

export interface Entry {
  at: number
  facts: Fact[]
  by?: string | undefined
  reason?: string | undefined
  /** What `undoRoleChange` takes. */
  changeId?: string | undefined
}

export interface State extends Paperwork {
  now: number
  people: Map<string, Person>
  teams: Map<string, Team>
  resources: Set<string>
  permissions: string[]
  /** Those that are on a region. */
  onRegions: string[]
  keepApart: readonly Pair[]
  policyRoles: Record<string, Role>
  customRoles: Map<string, Role>
  /** Those that have not ended. */
  keys: Set<Key>
}

export function stateAt(journal: Entry[], instant: number): State {
  const state: State = {
    now: 0,
    people: new Map(),
    teams: new Map(),
    resources: new Set(),
    permissions: [],
    onRegions: [],
    keepApart: [],
    policyRoles: {},
    customRoles: new Map(),
    keys: new Set(),
    ...noPaperwork(),
  }
  for (const entry of journal) if (entry.at <= instant) apply(state, entry)
  passTime(state, instant)
  return state
}

export function apply(state: State, entry: Entry) {
  if (entry.at !== state.now) passTime(state, entry.at)
  for (const fact of entry.facts) {
    if (isPaperwork(fact)) file(state, fact)
    else if (fact.is === 'policy')
      Object.assign(state, {
        permissions: fact.permissions,
        onRegions: fact.onRegions,
        keepApart: fact.keepApart,
        policyRoles: fact.roles,
      })
    else if (fact.is === 'key') state.keys.add(fact.key)
    else if (fact.is === 'key ended') state.keys.delete(fact.key)
    else if (fact.is === 'resource') state.resources[fact.registered ? 'add' : 'delete'](fact.resource)
    else if (fact.is === 'team') {
      const { team: id, name, deleted } = fact
      state.teams.set(id, { id, name, deleted, grants: state.teams.get(id)?.grants ?? new Map() })
    } else if (fact.is === 'member') {
      const { teams } = personIn(state, fact.person)
      if (fact.until === null) teams.delete(fact.team)
      else teams.set(fact.team, { until: fact.until, owner: fact.owner ?? false, entry })
    } else if (fact.is === 'role') {
      if (fact.definition) state.customRoles.set(fact.role, fact.definition)
      else state.customRoles.delete(fact.role)
    } else if (fact.is === 'grant') {
      const { grants } = holderIn(state, fact.holder)
      if (fact.until === null) grants.delete(fact.role)
      else grants.set(fact.role, { until: fact.until, entry })
    } else
      state.people.set(fact.person, { ...(state.people.get(fact.person) ?? blank(fact.person)), ...fact.set })
  }
  passTime(state, entry.at)
}

function passTime(state: State, now: number) {
  state.now = now
  const endIfDue = ({ until }: Grant, key: string, facts: Map<string, Grant>) =>
    until <= now && facts.delete(key)
  for (const team of state.teams.values()) team.grants.forEach(endIfDue)
  for (const person of state.people.values()) {
    person.grants.forEach(endIfDue)
    person.teams.forEach(endIfDue)
    if (person.leavesAt <= now) person.status = 'DEACTIVATED'
    if (person.status === 'DEACTIVATED') person.signedIn = false
  }
  for (const key of state.keys) {
    const people = [key.owner, ...(isLink(key) && key.madeWith ? [key.madeWith.owner] : [])]
    if (key.until <= now || people.some((id) => personIn(state, id).status === 'DEACTIVATED'))
      state.keys.delete(key)
  }
  lapse(state)
}

function blank(id: string): Person {
  const flags = { joined: false, signedIn: false, erased: false }
  return { id, name: '', status: 'INVITED', leavesAt: NEVER, grants: new Map(), teams: new Map(), ...flags }
}

export function personIn(state: State, id: string): Person {
  const person = state.people.get(id)
  if (!person) throw new Error(`The journal has no person ${id}.`)
  return person
}

export function teamIn(state: State, id: string): Team {
  const team = state.teams.get(id)
  if (!team) throw new Error(`The journal has no team ${id}.`)
  return team
}

export const isTeam = (id: string) => id.startsWith('T')
export const holderIn = (state: State, id: string): Holder => (isTeam(id) ? teamIn : personIn)(state, id)
export const holdersIn = (state: State): Holder[] => [...state.people.values(), ...state.teams.values()]

/** Someone's own grant of a role, or their membership of a team. */
export const heldAs = ({ grants, teams }: Person, target: string) =>
  (isTeam(target) ? teams : grants).get(target)

export const isLink = (key: Key) => key.kind === 'link' || key.kind === 'invitation'

export function factsOf<Kind extends Fact['is']>(entries: Pick<Entry, 'facts'>[], kind: Kind) {
  return entries.flatMap(({ facts }) =>
    facts.filter((fact): fact is Extract<Fact, { is: Kind }> => fact.is === kind),
  )
}

/** Every end date and leaving date that was ever set. */
export function datesIn(journal: Entry[]): number[] {
  const dates = [
    ...factsOf(journal, 'grant').map(({ until }) => until),
    ...factsOf(journal, 'member').map(({ until }) => until),
    ...factsOf(journal, 'person').map(({ set }) => set.leavesAt),
  ]
  return [...new Set(dates.map((date) => date ?? NEVER))].filter((date) => date < NEVER).sort((a, b) => a - b)
}
