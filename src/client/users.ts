import type { Answer, Transport } from './transport.ts'
import { isObject } from './values.ts'

/** A user, by Roledesk's id or by e-mail. With both, the id is used, and a check or a change makes sure that they agree. */
export type UserReference = { readonly id: string; readonly email?: string } | { readonly email: string }

/** Looks a user up. An id and an address together must be one person's: an application's own id is somebody else's here. */
export async function checkedUser<Found extends { id: string }>(
  source: { user(user: UserReference): Promise<Found | null> },
  reference: UserReference,
): Promise<Found | null> {
  const { email } = reference
  if (!email || identify(reference).id === undefined) return source.user(reference)
  const [byId, byEmail] = await Promise.all([source.user(reference), source.user({ email })])
  if (byId?.id === byEmail?.id) return byId
  throw new TypeError(
    'That id and that e-mail address are not the same user in Roledesk. If the id is your own, give { email } alone.',
  )
}

/** A user's standing at the moment of asking. */
export interface UserPermissions<Name extends string = string> {
  readonly id: string
  readonly status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  readonly permissions: Name[]
}

interface Identity {
  id?: string
  email?: string
}

interface Question {
  readonly identity: Identity
  readonly answer: Promise<unknown>
  resolve(found: unknown): void
  reject(error: unknown): void
}

/** The server allows a query this many aliases. */
const MOST_USERS_PER_CALL = 200
// Checks join a batch from behind a few awaits. A timer would wait for them too, but hang under fake timers.
const PROMISE_TURNS = 64

export function identify(user: UserReference): Identity {
  if (isObject(user) && 'id' in user && user.id != null) return { id: String(user.id) }
  if (user?.email) return { email: user.email }
  throw new TypeError('Name the user by { id } or { email }.')
}

function isUser<Name extends string>(value: unknown): value is UserPermissions<Name> {
  return (
    isObject(value) &&
    typeof value.id === 'string' &&
    typeof value.status === 'string' &&
    Array.isArray(value.permissions) &&
    value.permissions.every((name) => typeof name === 'string')
  )
}

function questionAbout(identity: Identity): Question {
  const settle = { resolve: (_found: unknown): void => {}, reject: (_error: unknown): void => {} }
  const answer = new Promise((resolve, reject) => Object.assign(settle, { resolve, reject }))
  return { identity, answer, ...settle }
}

/** Gives `user`, `user1`, `user2`, …, so that a batch of one is a plain query. */
const numbered = (name: string, index: number): string => name + (index || '')

function ask(transport: Transport, questions: readonly Question[]): Promise<Answer> {
  const declared: string[] = []
  const fields: string[] = []
  const variables: Record<string, unknown> = {}
  for (const [index, { identity }] of questions.entries()) {
    const [id, email] = [numbered('id', index), numbered('email', index)]
    declared.push(`$${id}: ID, $${email}: String`)
    fields.push(
      `${index ? `user${index}: ` : ''}user(id: $${id}, email: $${email}) { id status permissions }`,
    )
    Object.assign(variables, { [id]: identity.id, [email]: identity.email })
  }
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

/** Looks users up, in one call for all who are asked about together. It keeps no answer. */
export function createUserLookup<Name extends string>(
  transport: Transport,
): (user: UserReference) => Promise<UserPermissions<Name> | null> {
  const gathering = new Map<string, Question>()

  async function sendSoon(): Promise<void> {
    for (let turn = 0; turn < PROMISE_TURNS; turn++) await undefined
    const questions = [...gathering.values()]
    gathering.clear()
    while (questions.length > 0) void answerAll(transport, questions.splice(0, MOST_USERS_PER_CALL))
  }

  return async (user) => {
    const { id, email } = identify(user)
    // As text, since a variable of another type would fail the batch.
    const identity = id === undefined ? { email: String(email) } : { id }
    const key = JSON.stringify(identity)
    const question = gathering.get(key) ?? questionAbout(identity)
    if (gathering.size === 0) void sendSoon()
    gathering.set(key, question)
    const found = await question.answer
    if (found === null) return null
    if (!isUser<Name>(found)) throw transport.unusable('gave an answer that is not a user.')
    return { ...found, permissions: [...found.permissions] }
  }
}
