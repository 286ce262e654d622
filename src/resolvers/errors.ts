import { GraphQLError } from 'graphql'

export function unauthenticated(): GraphQLError {
  return new GraphQLError('Sign in first.', { extensions: { code: 'UNAUTHENTICATED' } })
}

export function forbidden(permission?: string): GraphQLError {
  return permission === undefined
    ? new GraphQLError('You are not allowed to do this.', { extensions: { code: 'FORBIDDEN' } })
    : new GraphQLError(`You need the permission ${permission}.`, {
        extensions: { code: 'FORBIDDEN', permission },
      })
}

export function badInput(field: string, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', field } })
}

export function limitExceeded(message: string, details: { limit: number; field?: string }): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'LIMIT_EXCEEDED', ...details } })
}
