import type { ReactNode } from 'react'
import { useState } from 'react'
import { useAsk } from './ask.tsx'
import { Button } from './button.tsx'
import styles from './dialog.module.css'
import type { DialogFrameProps } from './dialog.tsx'
import { DialogFrame } from './dialog.tsx'
import type { FormValues } from './form.tsx'
import { Form, FormProblem, SubmitButton } from './form.tsx'
import type { AnyDraft } from './form-input.tsx'
import { RestoredNotice, useFormInput } from './form-input.tsx'

interface FormDialogProps extends DialogFrameProps {
  /** If it gives `false`, nothing was saved and the input stays. */
  onSubmit: (value: FormValues) => unknown
  /** Says what will happen: "Deactivate", never "OK". Null when nothing can be done. */
  submitLabel: string | null
  danger?: boolean
  disabled?: boolean
  /** Input that is not in named fields, such as ticked roles. It is kept and dropped along with theirs. */
  draft?: AnyDraft
}

/**
 * A dialog that is a Form, or with no fields a confirmation. Close it at the end of `onSubmit`. It cannot be closed
 * while it saves, asks before Escape drops its input, and keeps that input if its page goes away.
 */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { onSubmit, submitLabel, danger, disabled, draft, onClose, children, ...frame } = props
  const input = useFormInput(frame.title, draft)
  const [saving, setSaving] = useState(false)
  const ask = useAsk()

  function cancel(): void {
    input.discard()
    onClose()
  }

  async function dismiss(): Promise<void> {
    if (saving) return
    const question = {
      title: 'Discard what you entered?',
      description: 'It has not been saved.',
      yes: 'Discard',
      no: 'Keep editing',
    }
    if (!input.unsaved || (await ask(question))) cancel()
  }

  async function submit(value: FormValues): Promise<unknown> {
    setSaving(true)
    try {
      return await onSubmit(value)
    } finally {
      setSaving(false)
    }
  }

  return (
    <DialogFrame {...frame} onClose={dismiss}>
      <Form onSubmit={submit} input={input} className={styles.form}>
        <div className={styles.body}>
          <RestoredNotice input={input} />
          {children}
        </div>
        <div className={styles.problem}>
          <FormProblem />
        </div>
        <div className={styles.actions}>
          <Button aria-disabled={saving} onClick={cancel}>
            {submitLabel ? 'Cancel' : 'Close'}
          </Button>
          {submitLabel && (
            <SubmitButton variant={danger ? 'danger' : 'primary'} disabled={disabled}>
              {submitLabel}
            </SubmitButton>
          )}
        </div>
      </Form>
    </DialogFrame>
  )
}
