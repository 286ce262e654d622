import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, SubmitButton } from '../ui/form.tsx'
import type { AnyDraft } from '../ui/form-input.tsx'
import { RestoredNotice } from '../ui/form-input.tsx'
import { Row, Stack } from '../ui/layout.tsx'
import type { Definition } from './draft.ts'
import { LonePermissions } from './lone-permissions.tsx'
import { PermissionPicker } from './permission-picker.tsx'
import styles from './role-form.module.css'

interface RoleFormProps {
  draft: Definition
  /** Where the draft is kept. */
  kept: AnyDraft
  onChange: (draft: Definition) => void
  submitLabel: string
  onSubmit: () => Promise<void>
  cancelTo: string
  /** Above the buttons. */
  notice?: ReactNode
  /** What saving would do. */
  children: ReactNode
}

/** A role's fields, and beside them what saving would do. */
export function RoleForm({
  draft,
  kept,
  onChange,
  submitLabel,
  onSubmit,
  cancelTo,
  notice,
  children,
}: RoleFormProps): ReactNode {
  const discard = (): void => kept.set(undefined)
  return (
    <Form onSubmit={onSubmit} className={styles.form}>
      <Stack>
        <RestoredNotice input={{ restored: kept.restored, startOver: discard }} />
        <TextField
          label="Title"
          name="title"
          required
          autoComplete="off"
          value={draft.title}
          onChange={(event) => onChange({ ...draft, title: event.target.value })}
        />
        <TextField
          label="Description"
          name="description"
          optional
          autoComplete="off"
          hint="One line, shown wherever the role is given."
          value={draft.description}
          onChange={(event) => onChange({ ...draft, description: event.target.value })}
        />
        <PermissionPicker
          value={draft.permissions}
          onChange={(permissions) => onChange({ ...draft, permissions })}
        />
      </Stack>
      <div className={styles.aside}>
        <section aria-label="What will change" aria-live="polite" className={styles.outcome}>
          <h2>What will change</h2>
          <LonePermissions permissions={draft.permissions} />
          {children}
        </section>
        {notice}
        <FormProblem />
        <Row end>
          <ButtonLink to={cancelTo} onClick={discard}>
            Cancel
          </ButtonLink>
          <SubmitButton>{submitLabel}</SubmitButton>
        </Row>
      </div>
    </Form>
  )
}
