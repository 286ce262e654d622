import { useAsk } from '../ui/ask.tsx'
import { formatNames } from '../ui/format.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'

/** What the viewer would lose by these effects. */
export function lossOf(
  viewerId: string | undefined,
  effects: readonly { user: { id: string }; lost: readonly string[] }[] | null | undefined,
): readonly string[] {
  return effects?.find(({ user }) => user.id === viewerId)?.lost ?? []
}

/** Gives the function that asks before the viewer gives up these permissions, if any. It resolves to whether to go on. */
export function useAskBeforeOwnLoss(): (lost: readonly string[]) => Promise<boolean> {
  const ask = useAsk()
  const { titleOf } = usePermissionCatalog()
  return async (lost) =>
    lost.length === 0 ||
    ask({
      title: 'Give up your own access?',
      description: `You lose ${formatNames(
        lost.map((permission) => `“${titleOf(permission)}”`),
        3,
      )} at once. You can't undo this yourself: only someone else can give it back. Links that you made for people, and that they have not used yet, may stop working.`,
      yes: 'Give up my access',
      no: 'Keep my access',
    })
}
