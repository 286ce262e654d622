import { CombinedGraphQLErrors, ServerError } from '@apollo/client'
import type { GraphQLFormattedError } from 'graphql'

/** Something that went wrong, in words for the person at the screen. */
export interface Problem {
  /** The API's error code, or UNREACHABLE when no answer came. */
  code: string
  message: string
  /** The input that was refused, for BAD_USER_INPUT. */
  field?: string
  /** What the viewer lacks, for FORBIDDEN. */
  permission?: string
  /** Whatever else the API said, such as `userIds`. */
  extensions: Record<string, unknown>
}

/** No answer came from the server. */
export class Unreachable extends Error {
  constructor(cause?: unknown) {
    super("The server can't be reached. Check your connection, then try again.", { cause })
  }
}

/** Throw it in a Form's onSubmit to refuse input before it is sent. */
export class InputError extends Error {
  readonly field: string | undefined

  constructor(message: string, field?: string) {
    super(message)
    this.field = field
  }
}

const unexpected = 'Something went wrong on our side. Try again in a moment.'

function text(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

function fromApi({ message, extensions = {} }: GraphQLFormattedError): Problem {
  const code = text(extensions.code) ?? 'BAD_USER_INPUT'
  const reference = text(extensions.requestId)
  const masked = reference
    ? `${unexpected} If it goes on, give this code to whoever runs your server: ${reference}`
    : unexpected
  return {
    code,
    message: code === 'INTERNAL_SERVER_ERROR' && !extensions.reason ? masked : message,
    field: text(extensions.field),
    permission: text(extensions.permission),
    extensions,
  }
}

function refusalIn({ bodyText }: ServerError): GraphQLFormattedError | undefined {
  try {
    return JSON.parse(bodyText).errors[0]
  } catch {
    return undefined
  }
}

/** Explains anything that a query, a mutation or a form can throw. */
export function problemOf(error: unknown): Problem {
  if (CombinedGraphQLErrors.is(error) && error.errors[0]) return fromApi(error.errors[0])
  if (error instanceof InputError) {
    return { code: 'BAD_USER_INPUT', message: error.message, field: error.field, extensions: {} }
  }
  if (error instanceof Unreachable) return { code: 'UNREACHABLE', message: error.message, extensions: {} }
  if (ServerError.is(error)) {
    const refusal = refusalIn(error)
    // Anything else is a proxy answering for a server that is away.
    return refusal ? fromApi(refusal) : problemOf(new Unreachable(error))
  }
  return { code: 'INTERNAL_SERVER_ERROR', message: unexpected, extensions: {} }
}

/** The problem with one field of an answer whose other fields may be fine. */
export function problemAt(error: unknown, field: string): Problem | undefined {
  const found = CombinedGraphQLErrors.is(error) && error.errors.find(({ path }) => path?.at(-1) === field)
  return found ? fromApi(found) : undefined
}

/** Whether asking again may work. Any other problem is the server's refusal. */
export function isPassing({ code }: Problem): boolean {
  return code === 'UNREACHABLE' || code === 'INTERNAL_SERVER_ERROR'
}
