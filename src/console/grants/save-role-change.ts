import { type RoleChangeInput, useChangeRolesMutation } from '../generated.ts'
import { formatCount } from '../ui/format.ts'
import { useToast } from '../ui/toast.tsx'
import { useUndo } from './undo.tsx'

/** Gives the function that saves a role change and offers Undo. `name` is the one person whom it changes. */
export function useSaveRoleChange(
  name: string | undefined,
  onSaved: () => void,
): { save: (input: RoleChangeInput) => Promise<void>; saving: boolean } {
  const [changeRoles, { loading }] = useChangeRolesMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
    onQueryUpdated: (query) => query.queryName !== 'RoleChangePreview',
  })
  const { report } = useUndo()
  const toast = useToast()

  async function save(input: RoleChangeInput): Promise<void> {
    const { id, effects = [] } = (await changeRoles({ variables: { input } })).data?.changeRoles ?? {}
    const changed = effects.filter((effect) => effect.changed).length
    onSaved()
    if (!id || changed === 0) return toast.show('Nothing needed changing.')
    report(`Roles changed for ${name ?? formatCount(changed, 'person', 'people')}.`, { id, kind: 'GRANTS' })
  }

  return { save, saving: loading }
}
