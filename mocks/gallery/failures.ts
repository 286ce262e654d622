import { CombinedGraphQLErrors } from '@apollo/client'

function failure(message: string, extensions: Record<string, string>): Error {
  return new CombinedGraphQLErrors({ errors: [{ message, path: ['value'], extensions }] })
}

/** Errors as a query would give them, each at the field `value`. */
export const failures = {
  fault: failure('Unexpected error.', { code: 'INTERNAL_SERVER_ERROR', requestId: '5f0c2a9e' }),
  forbidden: failure('Forbidden.', { code: 'FORBIDDEN', permission: 'view_billing_method' }),
  notFound: failure('There is no order with the id "9000".', { code: 'NOT_FOUND' }),
}

/** For a specimen's button, which leads nowhere. */
export function nothing(): void {}
