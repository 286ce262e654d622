import { X } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { useId, useLayoutEffect, useRef } from 'react'
import { Button } from './button.tsx'
import { classNames } from './class-names.ts'
import styles from './dialog.module.css'
import { restoreLostFocus } from './focus.ts'

interface ModalProps extends Omit<ComponentProps<'dialog'>, 'onClose'> {
  /** Called for Escape and the like. It stays open until it is no longer rendered. */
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
    return () => {
      dialog?.close()
      restoreLostFocus()
    }
  }, [])
  return (
    <dialog
      {...rest}
      ref={ref}
      onCancel={(event) => {
        // React bubbles it from a nested dialog.
        if (event.target !== ref.current) return
        event.preventDefault()
        onClose()
      }}
      // A second Escape cannot be prevented.
      onClose={() => ref.current?.open === false && ref.current.showModal()}
    />
  )
}

export interface DialogFrameProps {
  title: string
  description?: ReactNode
  wide?: boolean
  onClose: () => void
  children?: ReactNode
}

/** A dialog's box, title and close button. */
export function DialogFrame({ title, description, wide, onClose, children }: DialogFrameProps): ReactNode {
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
export function Dialog({
  actions,
  children,
  ...frame
}: DialogFrameProps & { actions?: ReactNode }): ReactNode {
  return (
    <DialogFrame {...frame}>
      <div className={styles.body}>{children}</div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </DialogFrame>
  )
}
