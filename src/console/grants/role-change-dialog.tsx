import type { ReactNode } from 'react'
import { type RoleChangeInput, useRoleChangePreviewQuery } from '../generated.ts'
import { ReasonField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import type { AnyDraft } from '../ui/form-input.tsx'
import { problemOf } from '../ui/problem.ts'
import { useViewer } from '../ui/viewer.ts'
import { Effects, grantsAdmin } from './effects.tsx'
import type { GrantDelta } from './grant-delta.ts'
import { Obstacle } from './obstacle.tsx'
import { Outcome } from './outcome.tsx'
import { lossOf, useAskBeforeOwnLoss } from './own-loss.ts'
import styles from './role-change-dialog.module.css'
import { useSaveRoleChange } from './save-role-change.ts'

interface RoleChangeDialogProps {
  title: string
  description: string
  submitLabel: string
  input: RoleChangeInput & GrantDelta
  /** The one person whom it changes. */
  name?: string
  /** The picker finds people rather than roles, and its field takes the focus. */
  searching?: boolean
  /** What has been ticked, so that it is kept. */
  draft: AnyDraft
  onSaved: () => void
  onClose: () => void
  /** The picker. */
  children: ReactNode
}

/** Shows beside a picker what the server says the change would do, then saves it and offers Undo. */
export function RoleChangeDialog({
  input,
  name,
  searching,
  onSaved,
  children,
  ...dialog
}: RoleChangeDialogProps): ReactNode {
  const untouched =
    input.grant.length + input.revoke.length === 0 || (input.userIds.length === 0 && !input.filter)
  const viewerId = useViewer()?.id
  const askBeforeOwnLoss = useAskBeforeOwnLoss()
  const preview = useRoleChangePreviewQuery({
    variables: { input },
    skip: untouched,
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const { save, saving } = useSaveRoleChange(name, onSaved)

  const effects = (preview.data ?? (preview.loading ? preview.previousData : undefined))?.previewRoleChange
  const problem = untouched || preview.loading || !preview.error ? undefined : problemOf(preview.error)
  const refused = problem?.code === 'ESCALATION' || problem?.code === 'LAST_ADMIN'

  async function submit(value: FormValues): Promise<unknown> {
    // What is on screen may be of the tick before.
    const { data, error } = preview.loading || preview.error ? await preview.refetch() : preview
    if (error) throw error
    if (!(await askBeforeOwnLoss(lossOf(viewerId, data?.previewRoleChange)))) return false
    return save({ ...input, reason: value('reason') })
  }

  function outcome(): ReactNode {
    if (untouched)
      return (
        <p className="muted">
          {searching ? 'Choose someone' : 'Tick a role'} to see what changes, before anything is saved.
        </p>
      )
    const blocked = name ? undefined : "Nobody's roles change while the selection includes:"
    if (problem) return <Obstacle problem={problem} blocked={blocked} retry={() => preview.refetch()} />
    return effects && <Effects effects={effects} many={name === undefined} />
  }

  return (
    <FormDialog
      {...dialog}
      wide
      disabled={untouched || refused}
      danger={!untouched && effects?.some(grantsAdmin)}
      onSubmit={submit}
    >
      <div className={styles.columns} tabIndex={-1} data-autofocus={!searching || undefined}>
        {children}
        <Outcome busy={preview.loading}>{outcome()}</Outcome>
      </div>
      <ReasonField />
      {saving && !name && <progress aria-label="Changing roles" className={styles.progress} />}
    </FormDialog>
  )
}
