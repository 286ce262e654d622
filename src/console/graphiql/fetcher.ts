import type { GraphiQLProps } from 'graphiql'
import { getOperationAST } from 'graphql'
import { createClient } from 'graphql-sse'

/** Sends the editor's request with the session's cookie, or with a token from its headers. */
export const fetcher: GraphiQLProps['fetcher'] = (request, options) => {
  const url = new URL('graphql', document.baseURI).href
  const { headers, documentAST } = options ?? {}
  const operationName = request.operationName ?? undefined
  if (documentAST && getOperationAST(documentAST, operationName)?.operation === 'subscription') {
    return createClient({ url, headers, retryAttempts: 0 }).iterate({ ...request, operationName })
  }
  return fetch(url, {
    method: 'POST',
    headers: { accept: 'application/json', 'content-type': 'application/json', ...headers },
    body: JSON.stringify(request),
  }).then((response) => response.json())
}
