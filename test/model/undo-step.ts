// Undo, as docs/history.md words it. Whether something was touched since is read from the journal.
import { EFFECTS } from './grant-steps.ts'
import { type Entry, type Fact, factsOf, personIn, type State, stateAt } from './journal.ts'
import {
  covers,
  gives,
  lasting,
  mayDefine,
  mayHandOut,
  replacedByAdmin,
  roleIn,
  titleIsTaken,
  type Wishes,
  wishedFor,
} from './promises.ts'
import type { Attempt, Step, Turn } from './step.ts'
import { CHANGING_ROLES } from './world.ts'

interface Undoing {
  entry: Entry
  /** Just before the change. */
  before: State
  later: Entry[]
}

type Promised = Pick<Attempt, 'kind' | 'needs' | 'refusals' | 'facts'>

export const undo: Step = (turn) => {
  const { journal } = turn.world
  const changes = journal.filter(({ changeId }) => changeId)
  const ofRoles = changes.filter((entry) => factsOf([entry], 'role').length > 0)
  const entry = turn.choose.maybe(
    turn.choose.one([changes.slice(-1), changes.slice(-4), changes, ofRoles.slice(-1), ofRoles]),
  )
  if (!entry) return null
  const index = journal.indexOf(entry)
  const undoing = {
    entry,
    before: stateAt(journal.slice(0, index), entry.at),
    later: journal.slice(index + 1),
  }
  return {
    mutation: `mutation ($id: ID!) { undoRoleChange(id: $id) { id effects ${EFFECTS} } }`,
    preview: `query ($id: ID!) { previewUndo(id: $id) ${EFFECTS} }`,
    variables: { id: entry.changeId },
    changeId: ({ id }) => id,
    ...(undoRole(turn, undoing) ?? undoGrants(turn, turn.state, undoing)),
  }
}

function undoGrants({ held }: Turn, state: State, { entry, before, later }: Undoing): Promised {
  const made = factsOf([entry], 'grant').filter(({ person }) => !personIn(state, person).erased)
  const touched = made.some(({ person, role }) =>
    factsOf(later, 'grant').some((fact) => fact.person === person && fact.role === role),
  )
  const refusals = { CONFLICT: touched, ESCALATION: false }
  const facts: Fact[] = []
  let looksUntouched = true

  for (const id of new Set(made.map(({ person }) => person))) {
    const person = personIn(state, id)
    const wishes: Wishes = new Map()
    for (const { role, until: left } of made.filter((fact) => fact.person === id)) {
      const had = before.people.get(id)?.grants.get(role)?.until ?? 0
      const until = had > state.now ? had : null
      const has = person.grants.get(role)?.until ?? null
      looksUntouched &&= has === left
      if (until !== null && !roleIn(state, role)) refusals.CONFLICT = true
      if (until !== has) facts.push({ is: 'grant', person: id, role, until })
      if (until !== null || has !== null) wishes.set(role, until)
    }
    if (replacedByAdmin(state, wishedFor(person, wishes)).length > 0) refusals.CONFLICT = true
    if (!mayHandOut(state, held, wishes)) refusals.ESCALATION = true
  }
  const kind = touched && looksUntouched ? 'undo grants that were put back' : 'undo grants'
  return { kind, needs: CHANGING_ROLES, refusals, facts }
}

function undoRole(turn: Turn, undoing: Undoing): Promised | null {
  const { world, state, held } = turn
  const { entry, before, later } = undoing
  const [made] = factsOf([entry], 'role')
  if (!made) return null
  const { role } = made
  const definition = before.customRoles.get(role) ?? null
  const fact: Fact = { is: 'role', role, definition }
  const edited = factsOf(later, 'role').some((other) => other.role === role)
  const gave = (policy: Pick<State, 'permissions'>) =>
    String(made.definition?.permissions.filter((name) => policy.permissions.includes(name)))
  const altered = factsOf(later, 'policy').some((policy) => gave(policy) !== gave(before))
  const conflict = edited || altered || (definition && titleIsTaken(state, role, definition))

  if (definition && made.definition) {
    const refusals = { CONFLICT: conflict, ESCALATION: !mayDefine(state, held, role, definition) }
    return { kind: 'undo an edit', needs: ['view_users', 'manage_roles'], refusals, facts: [fact] }
  }

  const { refusals, facts } = undoGrants(turn, definition ? world.state([fact]) : state, undoing)
  const restored = factsOf([entry], 'grant').map(({ person }) => person)
  const newMember = [...state.people.values()].some(
    ({ id, grants }) => grants.has(role) && !restored.includes(id),
  )
  return {
    kind: definition ? 'undo a deletion' : 'undo a restoration',
    needs: [...CHANGING_ROLES, 'manage_roles'],
    refusals: {
      CONFLICT: conflict || refusals.CONFLICT || newMember,
      ESCALATION: refusals.ESCALATION || !covers(held, lasting(gives(state, definition ?? role), state.now)),
    },
    facts: [fact, ...facts],
  }
}
