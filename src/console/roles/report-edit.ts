import { useApolloClient } from '@apollo/client/react'
import { RoleEditDocument, type RoleEditQuery, type RoleEditQueryVariables } from '../generated.ts'
import { useUndo } from '../grants/index.ts'

/** Gives the function that reports, with Undo, the edit that made a role's version. With no version, its deletion. */
export function useReportEdit(): (summary: string, edit: RoleEditQueryVariables) => Promise<void> {
  const client = useApolloClient()
  const { report } = useUndo()
  return async (summary, variables) => {
    const answer = await client
      .query<RoleEditQuery>({ query: RoleEditDocument, variables, fetchPolicy: 'no-cache' })
      // The edit is saved all the same, and the log still offers Undo.
      .catch(() => undefined)
    report(summary, answer?.data?.roleEdit)
  }
}
