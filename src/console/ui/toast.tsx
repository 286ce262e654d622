import { CircleAlert, CircleCheck, X } from 'lucide-react'
import { createContext, type ReactNode, use, useEffect, useMemo, useRef, useState } from 'react'
import { Button } from './button.tsx'
import { problemOf } from './problem.ts'
import styles from './toast.module.css'

interface ToastAction {
  label: string
  /** If it rejects, the toast shows why and offers it again. */
  run: () => unknown
}

interface Toast {
  id: number
  message: string
  action?: ToastAction
  failed?: boolean
}

interface Toaster {
  /** Reports that something was done. */
  show: (message: string, action?: ToastAction) => void
  /** Reports a failure that has no form to appear in. */
  fail: (error: unknown) => void
}

const ToastContext = createContext<Toaster>({ show() {}, fail() {} })

/** Shows short messages at the foot of the window, and announces them. */
export function useToast(): Toaster {
  return use(ToastContext)
}

function ToastView({ toast, dismiss }: { toast: Toast; dismiss: (id: number) => void }): ReactNode {
  const ref = useRef<HTMLLIElement>(null)
  const [held, setHeld] = useState(false)
  const [busy, setBusy] = useState(false)
  const [failure, setFailure] = useState<string>()
  const { id, action } = toast
  const failed = toast.failed || failure !== undefined

  useEffect(() => {
    if (held || busy || failed) return
    const timer = setTimeout(() => dismiss(id), action ? 15_000 : 5000)
    return () => clearTimeout(timer)
  }, [held, busy, failed, action, id, dismiss])

  function leave(): void {
    // Toasts come last in the document, so from here the next Tab would leave the page.
    if (ref.current?.contains(document.activeElement))
      document.querySelector('main')?.focus({ preventScroll: true })
    dismiss(id)
  }

  async function act(): Promise<void> {
    setBusy(true)
    try {
      await action?.run()
      leave()
    } catch (error) {
      setFailure(problemOf(error).message)
      setBusy(false)
    }
  }

  return (
    <li
      ref={ref}
      className={styles.toast}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      {failed ? <CircleAlert className={styles.failed} /> : <CircleCheck className={styles.done} />}
      <p>{failure ?? toast.message}</p>
      {action && (
        <Button size="small" busy={busy} onClick={act}>
          {action.label}
        </Button>
      )}
      <Button size="small" variant="ghost" icon={X} aria-label="Dismiss" onClick={leave} />
    </li>
  )
}

/** Holds the toasts of everything within it. */
export function ToastProvider({ children }: { children: ReactNode }): ReactNode {
  const [toasts, setToasts] = useState<Toast[]>([])
  const lastId = useRef(0)
  const toaster = useMemo(() => {
    function add(toast: Omit<Toast, 'id'>): void {
      const id = ++lastId.current
      setToasts((shown) => [...shown.slice(-2), { ...toast, id }])
    }
    return {
      show: (message: string, action?: ToastAction): void => add({ message, action }),
      fail: (error: unknown): void => add({ message: problemOf(error).message, failed: true }),
      dismiss: (id: number): void => setToasts((shown) => shown.filter((toast) => toast.id !== id)),
    }
  }, [])

  return (
    <ToastContext value={toaster}>
      {children}
      <section aria-label="Notifications" aria-live="polite">
        <ul className={styles.toasts}>
          {toasts.map((toast) => (
            <ToastView key={toast.id} toast={toast} dismiss={toaster.dismiss} />
          ))}
        </ul>
      </section>
    </ToastContext>
  )
}
