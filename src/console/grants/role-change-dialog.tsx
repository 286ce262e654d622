import type { ReactNode } from 'react'
import { type RoleChangeInput, useRoleChangePreviewQuery } from '../generated.ts'
import { FormDialog } from '../ui/dialog.tsx'
import { ReasonField } from '../ui/field.tsx'
import { problemOf } from '../ui/problem.ts'
import { Effects } from './effects.tsx'
import type { GrantDelta } from './grant-delta.ts'
import { Obstacle } from './obstacle.tsx'
import { Outcome } from './outcome.tsx'
import styles from './role-change-dialog.module.css'
import { useSaveRoleChange } from './save-role-change.ts'

interface RoleChangeDialogProps {
  title: string
  description: string
  submitLabel: string
  input: RoleChangeInput & GrantDelta
  /** The one person whom it changes. */
  name?: string
  onSaved: () => void
  onClose: () => void
  /** The picker. */
  children: ReactNode
}

/** Shows beside a picker what the server says the change would do, then saves it and offers Undo. */
export function RoleChangeDialog({
  input,
  name,
  onSaved,
  children,
  ...dialog
}: RoleChangeDialogProps): ReactNode {
  const untouched = input.grant.length + input.revoke.length === 0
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

  function outcome(): ReactNode {
    if (untouched) return <p className="muted">Tick a role to see what changes, before anything is saved.</p>
    const blocked = name ? undefined : "Nobody's roles change while the selection includes:"
    if (problem) return <Obstacle problem={problem} blocked={blocked} retry={() => preview.refetch()} />
    return effects && <Effects effects={effects} many={name === undefined} />
  }

  return (
    <FormDialog
      {...dialog}
      wide
      disabled={untouched || refused}
      onSubmit={(value) => save({ ...input, reason: value('reason') })}
    >
      <div className={styles.columns} tabIndex={-1} data-autofocus>
        {children}
        <Outcome busy={preview.loading}>{outcome()}</Outcome>
      </div>
      <ReasonField />
      {saving && !name && <progress aria-label="Changing roles" className={styles.progress} />}
    </FormDialog>
  )
}
