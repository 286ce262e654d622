import { useUndoRoleChangeMutation } from '../generated.ts'
import { useToast } from '../ui/toast.tsx'

/** Gives the function that reverses a role change and says so. It rejects when the server refuses. */
export function useUndoRoleChange(): (id: string) => Promise<void> {
  const [undo] = useUndoRoleChangeMutation({ refetchQueries: 'active' })
  const toast = useToast()
  return async (id) => {
    await undo({ variables: { id } })
    toast.show('The change was undone.')
  }
}
