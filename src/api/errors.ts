import { GraphQLError } from 'graphql'
import type { BuiltInPermission } from '../policy/index.ts'

export type Code =
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'BAD_USER_INPUT'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'ESCALATION'
  | 'LAST_ADMIN'
  | 'LIMIT_EXCEEDED'
  | 'RATE_LIMITED'

/** An expected failure, worded for the person who caused it. Any other error is logged and masked. */
export function refusal(code: Code, message: string, details: Record<string, unknown> = {}): GraphQLError {
  return new GraphQLError(message, { extensions: { code, ...details } })
}

export function isRefusal(error: unknown): error is GraphQLError {
  return error instanceof GraphQLError && typeof error.extensions.code === 'string'
}

export function badInput(field: string, message: string): GraphQLError {
  return refusal('BAD_USER_INPUT', message, { field })
}

export function notSignedIn(): GraphQLError {
  return refusal('UNAUTHENTICATED', 'You are not signed in.')
}

/** Quotes a user's value in a message, cut short so that the message stays readable. */
export function quoted(value: string): string {
  return `"${value.length > 80 ? `${value.slice(0, 80)}…` : value}"`
}

export function forbidden(permission: BuiltInPermission): GraphQLError {
  return refusal('FORBIDDEN', `You need the permission ${permission}.`, {
    permission,
  })
}
