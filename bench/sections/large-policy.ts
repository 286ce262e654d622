import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { roledesk } from '../../test/built.ts'
import { CLIENT_QUERY, EVALUATION, evaluationOf } from '../checks/questions.ts'
import { ADMIN, KINDS, usersOnly, whileServing } from '../companies.ts'
import { scattered } from '../contenders.ts'
import { dataOf, type Endpoint, operation, send } from '../http.ts'
import { largeRolesCompany } from '../large-roles.ts'
import { type Task, timeInTurn } from '../measure.ts'
import { heading, reportRatio } from '../report.ts'

const WARM_UP = 3000

const PEOPLE = `query ($after: String) { users(first: 200, after: $after) { pageInfo { endCursor hasNextPage }
  edges { node { email permissions } } } }`

interface Person {
  email: string
  permissions: string[]
}

interface People {
  users: { edges: { node: Person }[]; pageInfo: { endCursor: string; hasNextPage: boolean } }
}

async function peopleOf(server: Endpoint): Promise<Person[]> {
  const people: Person[] = []
  for (let page: People['users']['pageInfo'] | undefined; page?.hasNextPage !== false; ) {
    const { users } = await dataOf<People>(server, PEOPLE, { after: page?.endCursor })
    page = users.pageInfo
    people.push(...users.edges.map(({ node }) => node))
  }
  return people
}

function requests(server: Endpoint, people: Person[]): [name: string, atMost: number, Task][] {
  const on = { type: 'company', id: 'company' }
  const checks = people.map(({ email, permissions }) =>
    evaluationOf({ email, permission: permissions.at(-1) ?? '', on }),
  )
  const lookUps = people.map(({ email }) => operation(CLIENT_QUERY, { email }))
  const graphql = (query: string): Task => send.bind(null, server, '/graphql', operation(query), 'POST')
  return [
    ['a check by AuthZEN', 1.5, (nth) => send(server, EVALUATION, scattered(checks, nth))],
    ["a check by createClient's query", 1.5, (nth) => send(server, '/graphql', scattered(lookUps, nth))],
    ["an admin's `me`", 2, graphql('{ me { id name email } }')],
    ["an admin's `me` with all their permissions", 2, graphql('{ me { id name email permissions } }')],
  ]
}

/** The company that ROLEDESK_HP names, against one of as many people under the default policy. */
export async function largePolicy(): Promise<void> {
  for (const kind of KINDS) {
    const large = await largeRolesCompany(kind)
    if (!large) return
    const withPolicy = ['--policy', large.policy]
    const people = await whileServing(large, peopleOf, withPolicy)
    assertAnswers(people, JSON.parse(readFileSync(join(dirname(large.policy), 'expected.json'), 'utf8')))
    const usual = await usersOnly(kind, people.length)

    heading(
      `A large policy against the default one, on ${kind} (${people.length} people's permissions agree)`,
    )
    const command = await timeInTurn(
      () => roledesk('link', large.admin, '--db', large.location, ...withPolicy),
      () => roledesk('link', ADMIN, '--db', usual.location),
    )
    reportRatio('a command', command, 'ms', { atMost: 3 })
    const idle = (): Promise<void> => Promise.resolve()
    const start = await timeInTurn(
      () => whileServing(large, idle, withPolicy),
      () => whileServing(usual, idle),
    )
    reportRatio('starting and stopping the server', start, 'ms', { atMost: 3 })

    await whileServing(usual, (other) =>
      whileServing(
        large,
        async (server) => {
          const against = requests(other, await peopleOf(other))
          for (const [place, [name, atMost, task]] of requests(server, people).entries()) {
            const [, , usualTask = task] = against[place] ?? []
            for (let nth = 0; nth < WARM_UP; nth++) await Promise.all([task(nth), usualTask(nth)])
            reportRatio(name, await timeInTurn(task, usualTask), 'ms', { atMost })
          }
        },
        withPolicy,
      ),
    )
  }
}

function assertAnswers(people: Person[], expected: Record<string, number[]>): void {
  const own = (names: string[]): number[] =>
    names.flatMap((name) => (/^p\d+$/.test(name) ? Number(name.slice(1)) : []))
  const found = new Map(people.map(({ email, permissions }) => [email, new Set(own(permissions))]))
  for (const [email, permissions] of Object.entries(expected))
    deepStrictEqual(found.get(email), new Set(permissions), `${email} has other permissions than expected.`)
}
