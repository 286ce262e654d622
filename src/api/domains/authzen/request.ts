import { type Call, jsonIn } from '../../graphql/protocol.ts'
import { isObject } from '../../values/json.ts'
import { AUTHZEN_LIMITS } from './limits.ts'

export type Body = Record<string, unknown>

export class AuthzenError extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

export function badRequest(message: string): AuthzenError {
  return new AuthzenError(400, message)
}

export async function readBody({ header, body }: Call): Promise<Body> {
  if (!/^application\/json\s*(;|$)/i.test(header('content-type') ?? ''))
    throw badRequest('Send the request with Content-Type: application/json.')
  const most = AUTHZEN_LIMITS.bodyBytes
  const bytes = Number(header('content-length')) > most ? null : await body(most).catch(cutShort)
  if (!bytes) throw new AuthzenError(413, `The request is larger than ${most.toLocaleString('en')} bytes.`)
  const parsed = jsonIn(bytes)
  if (isObject(parsed)) return parsed
  throw badRequest('The body must be a JSON object, in UTF-8.')
}

function cutShort(): never {
  throw badRequest('The request stopped before its end.')
}

/** Null counts as left out, since many languages write it for what they have no value for. */
export function optionalObject(body: Body, field: string, within = ''): Body | undefined {
  const value = body[field] ?? undefined
  if (value === undefined || isObject(value)) return value
  throw badRequest(`${within}${field} must be an object.`)
}

/** A subject, an action or a resource, with the parts that this request needs of it. Other parts are ignored. */
export function entity<Part extends 'type' | 'id' | 'name'>(
  body: Body,
  field: 'subject' | 'action' | 'resource',
  ...parts: Part[]
): Record<Part, string> {
  const value = optionalObject(body, field)
  if (!value) throw badRequest(`${field} is missing.`)
  optionalObject(value, 'properties', `${field}.`)
  for (const part of parts) {
    if (typeof value[part] !== 'string')
      throw badRequest(`${field}.${part} ${value[part] === undefined ? 'is missing' : 'must be a string'}.`)
  }
  // Each part has just been checked.
  return value as Record<Part, string>
}
