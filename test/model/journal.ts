// What happened, in order. The present and the past are both worked out by reading it from the start.

/** The end of something that has no end date. */
export const NEVER = Number.POSITIVE_INFINITY

export interface Person {
  id: string
  name: string
  status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  leavesAt: number
  joined: boolean
  /** Since their last reset or deactivation. Nobody here has a password or single sign-on. */
  signedIn: boolean
  erased: boolean
  grants: Map<string, Grant>
}

export interface Grant {
  until: number
  entry: Entry
}

export interface Role {
  title: string
  permissions: string[]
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
  | { is: 'grant'; person: string; role: string; until: number | null }
  | { is: 'role'; role: string; definition: Role | null }
  | { is: 'policy'; permissions: string[]; roles: Record<string, Role> }
  | { is: 'person'; person: string; set: Partial<Omit<Person, 'id' | 'grants'>> }
  | { is: 'key'; key: Key }
  | { is: 'key ended'; key: Key }

export interface Entry {
  at: number
  facts: Fact[]
  by?: string | undefined
  reason?: string | undefined
  /** What `undoRoleChange` takes. */
  changeId?: string | undefined
}

export interface State {
  now: number
  people: Map<string, Person>
  permissions: string[]
  policyRoles: Record<string, Role>
  customRoles: Map<string, Role>
  /** Those that have not ended. */
  keys: Set<Key>
}

export function stateAt(journal: Entry[], instant: number): State {
  const state: State = {
    now: 0,
    people: new Map(),
    permissions: [],
    policyRoles: {},
    customRoles: new Map(),
    keys: new Set(),
  }
  for (const entry of journal) if (entry.at <= instant) apply(state, entry)
  passTime(state, instant)
  return state
}

export function apply(state: State, entry: Entry) {
  passTime(state, entry.at)
  for (const fact of entry.facts) {
    if (fact.is === 'policy') Object.assign(state, { permissions: fact.permissions, policyRoles: fact.roles })
    else if (fact.is === 'key') state.keys.add(fact.key)
    else if (fact.is === 'key ended') state.keys.delete(fact.key)
    else if (fact.is === 'role') {
      if (fact.definition) state.customRoles.set(fact.role, fact.definition)
      else state.customRoles.delete(fact.role)
    } else if (fact.is === 'grant') {
      const { grants } = personIn(state, fact.person)
      if (fact.until === null) grants.delete(fact.role)
      else grants.set(fact.role, { until: fact.until, entry })
    } else
      state.people.set(fact.person, { ...(state.people.get(fact.person) ?? blank(fact.person)), ...fact.set })
  }
  passTime(state, entry.at)
}

function passTime(state: State, now: number) {
  state.now = now
  for (const person of state.people.values()) {
    for (const [role, { until }] of person.grants) if (until <= now) person.grants.delete(role)
    if (person.leavesAt <= now) person.status = 'DEACTIVATED'
    if (person.status === 'DEACTIVATED') person.signedIn = false
  }
  for (const key of state.keys) {
    const people = [key.owner, ...(isLink(key) && key.madeWith ? [key.madeWith.owner] : [])]
    if (key.until <= now || people.some((id) => personIn(state, id).status === 'DEACTIVATED'))
      state.keys.delete(key)
  }
}

function blank(id: string): Person {
  const flags = { joined: false, signedIn: false, erased: false }
  return { id, name: '', status: 'INVITED', leavesAt: NEVER, grants: new Map(), ...flags }
}

export function personIn(state: State, id: string): Person {
  const person = state.people.get(id)
  if (!person) throw new Error(`The journal has no person ${id}.`)
  return person
}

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
    ...factsOf(journal, 'person').map(({ set }) => set.leavesAt),
  ]
  return [...new Set(dates.map((date) => date ?? NEVER))].filter((date) => date < NEVER).sort((a, b) => a - b)
}
