import type { ReactNode } from 'react'
import { type RoleChangeInput, useChangeRolesMutation, useRoleChangePreviewQuery } from '../generated.ts'
import { FormDialog } from '../ui/dialog.tsx'
import { TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { formatCount } from '../ui/format.ts'
import { problemOf } from '../ui/problem.ts'
import { useToast } from '../ui/toast.tsx'
import { Effects } from './effects.tsx'
import type { GrantDelta } from './grant-delta.ts'
import { Obstacle } from './obstacle.tsx'
import styles from './role-change-dialog.module.css'
import { useUndoRoleChange } from './undo.ts'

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
  const [changeRoles, saving] = useChangeRolesMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
    onQueryUpdated: (query) => query.queryName !== preview.observable.queryName,
  })
  const undo = useUndoRoleChange()
  const toast = useToast()

  const effects = (preview.data ?? (preview.loading ? preview.previousData : undefined))?.previewRoleChange
  const problem = untouched || preview.loading || !preview.error ? undefined : problemOf(preview.error)
  const refused = problem?.code === 'ESCALATION' || problem?.code === 'LAST_ADMIN'

  async function save(value: FormValues): Promise<void> {
    const { data } = await changeRoles({ variables: { input: { ...input, reason: value('reason') } } })
    const { id, effects = [] } = data?.changeRoles ?? {}
    const changed = effects.filter((effect) => effect.changed).length
    onSaved()
    if (!id || changed === 0) return toast.show('Nothing needed changing.')
    const whom = name ?? formatCount(changed, 'person', 'people')
    toast.show(`Roles changed for ${whom}.`, { label: 'Undo', run: () => undo(id) })
  }

  function outcome(): ReactNode {
    if (untouched) return <p className="muted">Tick a role to see what changes, before anything is saved.</p>
    if (problem)
      return <Obstacle problem={problem} named={name !== undefined} retry={() => preview.refetch()} />
    return effects && <Effects effects={effects} name={name} />
  }

  return (
    <FormDialog {...dialog} wide disabled={untouched || refused} onSubmit={save}>
      <div className={styles.columns} tabIndex={-1} data-autofocus>
        {children}
        <section
          aria-label="What will change"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a small screen.
          tabIndex={0}
          aria-live="polite"
          aria-busy={preview.loading}
          className={styles.outcome}
        >
          <h3>What will change {preview.loading && <small>Working it out…</small>}</h3>
          {outcome()}
        </section>
      </div>
      <TextField
        label="Reason"
        name="reason"
        optional
        autoComplete="off"
        placeholder="Kept in the audit log"
      />
      {saving.loading && !name && <progress aria-label="Changing roles" className={styles.progress} />}
    </FormDialog>
  )
}
