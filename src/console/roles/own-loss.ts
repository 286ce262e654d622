import { useApolloClient } from '@apollo/client/react'
import type { OwnAccessQuery } from '../generated.ts'
import { OwnAccessDocument } from '../generated.ts'
import { useAskBeforeOwnLoss } from '../grants/index.ts'
import { useViewer } from '../ui/viewer.ts'
import { everybodyHas } from './everybody.ts'

/** Gives the function that asks before a role is left with these permissions, if the viewer would lose by that. */
export function useAskBeforeOwnRoleLoss(roleId: string): (kept: readonly string[]) => Promise<boolean> {
  const client = useApolloClient()
  const viewerId = useViewer()?.id
  const askBeforeOwnLoss = useAskBeforeOwnLoss()
  return async (kept) => {
    // Not the role's preview, which takes a permission that someone who edits roles may lack.
    const { data } = await client.query<OwnAccessQuery>({
      query: OwnAccessDocument,
      variables: { id: viewerId },
      fetchPolicy: 'no-cache',
    })
    const throughItAlone = (data?.user?.access ?? [])
      .filter(({ through }) => through.length === 1 && through[0]?.id === roleId)
      .map(({ permission }) => permission)
    return askBeforeOwnLoss(
      throughItAlone.filter((permission) => !kept.includes(permission) && !everybodyHas(permission)),
    )
  }
}
