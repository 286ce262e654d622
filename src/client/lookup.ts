import type { Resource } from '../policy/index.ts'
import type { Answer, Transport } from './transport.ts'
import { type Identity, identify, resourceInput, type UserPermissions, type UserReference } from './users.ts'
import { isObject } from './values.ts'

/** About one user: for the whole company, or on resources of one type. */
interface Question {
  readonly identity: Identity
  readonly on: { readonly type: string; readonly ids: string[] } | undefined
  readonly answer: Promise<unknown>
  resolve(found: unknown): void
  reject(error: unknown): void
}

/** The server allows a query this many aliases. */
const MOST_QUESTIONS_PER_CALL = 200
const MOST_RESOURCES_PER_QUESTION = 1000
// Checks join a batch from behind a few awaits. A timer would wait for them too, but hang under fake timers.
const PROMISE_TURNS = 64

function isUser<Name extends string>(value: unknown): value is UserPermissions<Name> {
  return (
    isObject(value) &&
    typeof value.id === 'string' &&
    typeof value.status === 'string' &&
    Array.isArray(value.permissions) &&
    value.permissions.every((name) => typeof name === 'string')
  )
}

function questionAbout(identity: Identity, type: string | undefined): Question {
  const settle = { resolve: (_found: unknown): void => {}, reject: (_error: unknown): void => {} }
  const answer = new Promise((resolve, reject) => Object.assign(settle, { resolve, reject }))
  return { identity, on: type === undefined ? undefined : { type, ids: [] }, answer, ...settle }
}

/** Gives `user`, `user1`, `user2`, …, so that a batch of one is a plain query. */
const numbered = (name: string, index: number): string => name + (index || '')

function ask(transport: Transport, questions: readonly Question[]): Promise<Answer> {
  const declared: string[] = []
  const variables: Record<string, unknown> = {}
  const fields = questions.map(({ identity, on }, index) => {
    function argument(name: string, type: string, value: unknown): string {
      declared.push(`$${numbered(name, index)}: ${type}`)
      variables[numbered(name, index)] = value
      return `${name}: $${numbered(name, index)}`
    }
    const who = `${argument('id', 'ID', identity.id)}, ${argument('email', 'String', identity.email)}`
    const held = on
      ? `permissionsOn(${argument('type', 'String!', on.type)}, ${argument('ids', '[ID!]!', on.ids)})`
      : 'permissions'
    return `${index ? `user${index}: ` : ''}user(${who}) { id status ${held} }`
  })
  return transport.send(`query (${declared.join(', ')}) { ${fields.join(' ')} }`, variables)
}

async function answerAll(transport: Transport, questions: readonly Question[]): Promise<void> {
  const sent = ask(transport, questions)
  const refusal = (await sent.catch(() => undefined))?.refusal
  // One malformed or huge address fails the whole request. Halving keeps it from locking the others out.
  if (questions.length > 1 && (refusal === 'BAD_USER_INPUT' || refusal === 'LIMIT_EXCEEDED')) {
    const half = Math.ceil(questions.length / 2)
    for (const part of [questions.slice(0, half), questions.slice(half)]) void answerAll(transport, part)
    return
  }
  for (const [index, { resolve, reject }] of questions.entries()) {
    sent.then((answer) => answer.field(numbered('user', index), 'NOT_FOUND')).then(resolve, reject)
  }
}

/** The server refuses such text, which a URL can hold. No resource has that id, and none has the empty one. */
const sendable = (id: string): string => (/[\0\p{Surrogate}]/u.test(id) ? '' : id)

/** The user, with the permissions for the resource at this place in the question. */
function atPlace(found: unknown, place: number): unknown {
  if (!isObject(found) || !Array.isArray(found.permissionsOn)) return undefined
  return { id: found.id, status: found.status, permissions: found.permissionsOn[place] }
}

/** Looks users up, in one call for all who are asked about together. It keeps no answer. */
export function createUserLookup<Name extends string>(
  transport: Transport,
): (user: UserReference, on: Resource | undefined) => Promise<UserPermissions<Name> | null> {
  const open = new Map<string, Question>()
  const gathered: Question[] = []

  async function sendSoon(): Promise<void> {
    for (let turn = 0; turn < PROMISE_TURNS; turn++) await undefined
    open.clear()
    while (gathered.length > 0) void answerAll(transport, gathered.splice(0, MOST_QUESTIONS_PER_CALL))
  }

  function questionFor(identity: Identity, type: string | undefined): Question {
    const key = JSON.stringify([identity, type])
    const known = open.get(key)
    if (known && (known.on?.ids.length ?? 0) < MOST_RESOURCES_PER_QUESTION) return known
    const question = questionAbout(identity, type)
    open.set(key, question)
    if (gathered.push(question) === 1) void sendSoon()
    return question
  }

  return async (user, resource) => {
    const { id, email } = identify(user)
    const on = resource === undefined ? undefined : resourceInput(resource)
    // As text, since a variable of another type would fail the batch.
    const question = questionFor(id === undefined ? { email: String(email) } : { id }, on?.type)
    const count = on && question.on?.ids.push(sendable(on.id))
    const answer = await question.answer
    if (answer === null) return null
    const found = count ? atPlace(answer, count - 1) : answer
    if (!isUser<Name>(found)) throw transport.unusable('gave an answer that is not a user.')
    return { ...found, permissions: [...found.permissions] }
  }
}
