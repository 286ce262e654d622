import { expect } from 'vitest'
import { batches } from '../../src/api/values/lists.ts'
import { type Entry, factsOf, personIn, type State, stateAt } from './journal.ts'
import { periodsIn } from './periods.ts'
import { bare, roleIn } from './promises.ts'
import type { Answer } from './step.ts'
import { iso, placed, type World } from './world.ts'

export interface Question {
  from: number
  to: number
  permission?: string | undefined
  userId?: string
  roleId?: string
}

const PERIODS = `{ totalCount
  edges { node { user { id } name roleId roleTitle team { id } on { type id } from until grantedAt grantedBy { id } grantedByName reason request { id } } } }`

/** More in one query would be too many fields for the server to compile. */
const QUESTIONS_AT_ONCE = 12

async function answersTo(reader: World['reader'], filters: object[]) {
  const answers: Answer[] = []
  for (const batch of batches(filters, QUESTIONS_AT_ONCE)) {
    const query = `query (${batch.map((_, n) => `$f${n}: AccessHistoryFilter!`)}) {
      ${batch.map((_, n) => `f${n}: accessHistory(filter: $f${n}, first: 200) ${PERIODS}`)} }`
    const variables = Object.fromEntries(batch.map((filter, n) => [`f${n}`, filter]))
    answers.push(...Object.values(await reader.query(query, variables)))
  }
  return answers
}

const ERASED = 'an erased person'

const statesBefore = new WeakMap<Entry, State>()

export async function checkPast({ journal, reader }: World, present: State, questions: Question[]) {
  const periodsOf = remembering((permission?: string) => periodsIn(journal, permission))
  const at = remembering((instant: number) => stateAt(journal, instant))
  const nameOf = (id: string, then: State) =>
    personIn(present, id).erased ? ERASED : personIn(then, id).name
  function giverOf(entry: Entry) {
    if (!entry.by) return 'The command line'
    const before = statesBefore.get(entry) ?? stateAt(journal.slice(0, journal.indexOf(entry)), entry.at)
    statesBefore.set(entry, before)
    return nameOf(entry.by, before)
  }

  const filters = questions.map(({ from, to, ...parts }) => ({ ...parts, from: iso(from), to: iso(to) }))
  const answers = await answersTo(reader, filters)
  for (const [index, { from, to, ...parts }] of questions.entries()) {
    const { edges, totalCount } = answers[index]
    const answered = edges
      .map(({ node }: Answer) => node)
      .filter(({ user }: Answer) => user.id !== reader.id)
      .map(({ user, grantedBy, team, on, ...node }: Answer) =>
        line({
          ...node,
          roleId: placed(node.roleId, on),
          team: team ? `T${team.id}` : undefined,
          user: user.id,
          grantedBy: grantedBy?.id,
          request: node.request?.id,
        }),
      )

    const expected = periodsOf(parts.permission)
      .filter((period) => period.from <= to && period.until > from)
      .filter(
        ({ person, role }) =>
          person === (parts.userId ?? person) && bare(role) === (parts.roleId ?? bare(role)),
      )
      .map(({ person, role, team, grant, membership = grant, ...period }) => {
        // Through a team, it was given by whichever of the two came last.
        const { entry } =
          journal.indexOf(membership.entry) > journal.indexOf(grant.entry) ? membership : grant
        const then = at(Math.min(to, period.until - 1))
        return line({
          user: person,
          name: nameOf(person, then),
          roleId: role,
          team,
          roleTitle: roleIn(then, role)?.title,
          from: iso(period.from),
          until: iso(period.until),
          grantedAt: iso(entry.at),
          grantedBy: entry.by,
          grantedByName: giverOf(entry),
          reason: entry.reason ?? null,
          request: factsOf([entry], 'request')[0]?.request.id,
        })
      })
    expect(answered.sort(), `past access for ${JSON.stringify(filters[index])}`).toEqual(expected.sort())
    expect(totalCount).toBe(edges.length)
  }
}

function line(period: Answer) {
  const { user, name, roleId, roleTitle, from, until, grantedAt, grantedBy, grantedByName, reason } = period
  const given = `given ${grantedAt} by ${grantedBy} ${grantedByName} on request ${period.request}: ${reason}`
  return `${user} ${name}, ${roleId} ${roleTitle} through ${period.team}, ${from} to ${until}, ${given}`.toLowerCase()
}

function remembering<Input, Output>(work: (input: Input) => Output) {
  const known = new Map<Input, Output>()
  return (input: Input): Output => {
    const output = known.get(input) ?? work(input)
    known.set(input, output)
    return output
  }
}
