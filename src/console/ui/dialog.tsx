import { X } from 'lucide-react'
import { type ComponentProps, type ReactNode, useId, useLayoutEffect, useRef } from 'react'
import { Button } from './button.tsx'
import { classNames } from './class-names.ts'
import styles from './dialog.module.css'
import { Form, FormProblem, SubmitButton } from './form.tsx'

interface ModalProps extends Omit<ComponentProps<'dialog'>, 'onClose'> {
  onClose: () => void
}

/** A bare native dialog, open for as long as it is rendered. The focus returns to where it was. */
export function Modal({ onClose, ...rest }: ModalProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const dialog = ref.current
    dialog?.showModal()
    dialog
      ?.querySelector<HTMLElement>('[data-autofocus], input:enabled:not([readonly]), select:enabled')
      ?.focus()
    return () => dialog?.close()
  }, [])
  // React bubbles `close` from a nested dialog, and strict mode closes and reopens this one.
  return <dialog {...rest} ref={ref} onClose={() => ref.current?.open === false && onClose()} />
}

interface FrameProps {
  title: string
  description?: ReactNode
  wide?: boolean
  onClose: () => void
  children?: ReactNode
}

function Frame({ title, description, wide, onClose, children }: FrameProps): ReactNode {
  const id = useId()
  return (
    <Modal
      aria-labelledby={id}
      aria-describedby={description ? `${id}-note` : undefined}
      className={classNames(styles.dialog, wide && styles.wide)}
      onClose={onClose}
    >
      <div className={styles.header}>
        <div>
          <h2 id={id}>{title}</h2>
          {description && (
            <p id={`${id}-note`} className="muted">
              {description}
            </p>
          )}
        </div>
        <Button variant="ghost" size="small" icon={X} aria-label="Close" onClick={onClose} />
      </div>
      {children}
    </Modal>
  )
}

/** A dialog, open for as long as it is rendered. */
export function Dialog({ actions, children, ...frame }: FrameProps & { actions?: ReactNode }): ReactNode {
  return (
    <Frame {...frame}>
      <div className={styles.body}>{children}</div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </Frame>
  )
}

interface FormDialogProps extends FrameProps, Pick<ComponentProps<typeof Form>, 'onSubmit'> {
  /** Says what will happen: "Deactivate", never "OK". Null when nothing can be done. */
  submitLabel: string | null
  danger?: boolean
  disabled?: boolean
}

/** A dialog that is a Form, or with no fields a confirmation. Close it at the end of `onSubmit`. */
export function FormDialog({
  onSubmit,
  submitLabel,
  danger,
  disabled,
  children,
  ...frame
}: FormDialogProps): ReactNode {
  return (
    <Frame {...frame}>
      <Form onSubmit={onSubmit} className={styles.form}>
        <div className={styles.body}>{children}</div>
        <div className={styles.problem}>
          <FormProblem />
        </div>
        <div className={styles.actions}>
          <Button onClick={frame.onClose}>{submitLabel ? 'Cancel' : 'Close'}</Button>
          {submitLabel && (
            <SubmitButton variant={danger ? 'danger' : 'primary'} disabled={disabled}>
              {submitLabel}
            </SubmitButton>
          )}
        </div>
      </Form>
    </Frame>
  )
}
