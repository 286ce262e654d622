import type { ChangeInput } from '../generated.ts'
import { type RoleChangeKind, useApplyChangeMutation } from '../generated.ts'
import { formatCount } from '../ui/format.ts'
import { useToast } from '../ui/toast.tsx'
import { useUndo } from './undo.tsx'

/** Says what was done, given for how many people: "3 people". */
export type Summary = (people: string) => string

function kindOf({ roles, members, deleteTeam }: ChangeInput): RoleChangeKind {
  if (roles) return 'GRANTS'
  if (members) return 'MEMBERS'
  return deleteTeam ? 'TEAM_DELETION' : 'RESOURCE_REMOVAL'
}

/** Gives the function that saves a change and offers Undo. */
export function useSaveChange(
  summary: Summary,
  onSaved: () => void,
): { save: (change: ChangeInput) => Promise<void>; saving: boolean } {
  const [apply, { loading }] = useApplyChangeMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
    onQueryUpdated: (query) => query.queryName !== 'ChangePreview',
  })
  const { report } = useUndo()
  const toast = useToast()

  async function save(change: ChangeInput): Promise<void> {
    const saved = (await apply({ variables: { change } })).data?.applyChange
    onSaved()
    const { changedCount = 0, teams = [] } = saved?.outcome ?? {}
    if (!saved || (changedCount + teams.length === 0 && !change.removeResource))
      return toast.show('Nothing needed changing.')
    report(summary(formatCount(changedCount, 'person', 'people')), { id: saved.id, kind: kindOf(change) })
  }

  return { save, saving: loading }
}
