import { useApolloClient } from '@apollo/client/react'
import type { OwnLossQuery } from '../generated.ts'
import { OwnLossDocument } from '../generated.ts'
import { useAskBeforeOwnLoss } from '../grants/index.ts'

/** Gives the function that asks before a role is left with these permissions, if the viewer would lose by that. */
export function useAskBeforeOwnRoleLoss(id: string): (keeping: readonly string[]) => Promise<boolean> {
  const client = useApolloClient()
  const askBeforeOwnLoss = useAskBeforeOwnLoss()
  return async (keeping) => {
    // Not the role's preview, which takes a permission that someone who edits roles may lack.
    const { data } = await client.query<OwnLossQuery>({
      query: OwnLossDocument,
      variables: { id, keeping },
      fetchPolicy: 'no-cache',
    })
    return askBeforeOwnLoss(data?.role?.viewerLoses ?? [])
  }
}
