import { type ApolloClient, CombinedGraphQLErrors, ServerError } from '@apollo/client'
import { partsOf, questionOf } from '../react/question.ts'
import type { Verdict } from '../react/verdicts.ts'
import { type Place, requestFor } from './check-request.ts'
import type { PermissionCheckQuery } from './generated.ts'

/** The server allows a query this many aliases. */
const MOST_RESOURCES = 200

/** Asks the server for a verdict on each question, in one request for every 200 resources. It never rejects. */
export async function check(client: ApolloClient, questions: string[]): Promise<[string, Verdict][]> {
  const places = placesIn(questions)
  const most = MOST_RESOURCES + (places[0]?.on ? 0 : 1)
  if (places.length > most)
    return checkApart(client, [places.slice(0, most), places.slice(most)].map(questionsIn))
  try {
    const { data } = await client.query<Record<string, PermissionCheckQuery['permissionCheck']>>({
      ...requestFor(places),
      fetchPolicy: 'no-cache',
      errorPolicy: 'none',
      // An identical request that is still in flight may be the previous user's.
      context: { queryDeduplication: false },
    })
    return places.flatMap(({ on, permissions }, index) => {
      const verdicts = data?.[on ? `on${index}` : 'permissionCheck']
      const answers = new Map<string, boolean>(verdicts?.map((it) => [it.permission, it.granted]))
      return permissions.map((name): [string, Verdict] => [
        questionOf(name, on),
        answers.get(name) ?? new Error(`The server gave no verdict on ${name}.`),
      ])
    })
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown))
    // One unknown name or type fails the whole request. Halving finds it, however the server words its refusal.
    const halves = refusesInput(error) && halvesOf(questions)
    return halves ? checkApart(client, halves) : questions.map((question) => [question, error])
  }
}

async function checkApart(client: ApolloClient, parts: string[][]): Promise<[string, Verdict][]> {
  return (await Promise.all(parts.map((part) => check(client, part)))).flat()
}

/** The whole company comes first. */
function placesIn(questions: string[]): Place[] {
  const places = new Map<string, Place>([['', { on: undefined, permissions: [] }]])
  for (const { permission, on } of questions.map(partsOf)) {
    const place = places.get(questionOf('', on)) ?? { on, permissions: [] }
    place.permissions.push(permission)
    places.set(questionOf('', on), place)
  }
  return [...places.values()].filter(({ permissions }) => permissions.length > 0)
}

function questionsIn(places: Place[]): string[] {
  return places.flatMap(({ on, permissions }) => permissions.map((name) => questionOf(name, on)))
}

function refusesInput(error: Error): boolean {
  if (CombinedGraphQLErrors.is(error) && error.errors[0]?.extensions?.field === 'on') return true
  return /\$permissions|ResourceInput/.test(ServerError.is(error) ? error.bodyText : error.message)
}

/** By permission and type of resource, since a refusal is of one of those. Null if they are all alike. */
function halvesOf(questions: string[]): string[][] | null {
  const kindOf = (question: string): string => {
    const { permission, on } = partsOf(question)
    return `${permission} ${on?.type}`
  }
  const kinds = [...new Set(questions.map(kindOf))]
  if (kinds.length === 1) return null
  const first = new Set(kinds.slice(0, Math.ceil(kinds.length / 2)))
  return [true, false].map((side) => questions.filter((question) => first.has(kindOf(question)) === side))
}
