import { Toast } from '@base-ui/react/toast'
import { CircleAlert, CircleCheck, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { useEffect, useState } from 'react'
import { Button } from './button.tsx'
import { restoreLostFocus } from './focus.ts'
import { problemOf } from './problem.ts'
import styles from './toast.module.css'
import type { Message } from './toast.tsx'

const UNTIL_DISMISSED = 0

/** A toast takes no focus and asks nothing, so it is not the dialog that the library would call it. */
const NOT_A_DIALOG = { role: 'group', 'aria-modal': undefined }

function timeFor({ action, failed }: Message): number {
  if (failed) return UNTIL_DISMISSED
  return action ? 15_000 : 5000
}

function ToastView({ toast }: { toast: Toast.Root.ToastObject<Message> }): ReactNode {
  const { close, update } = Toast.useToastManager<Message>()
  const { text, action, failed } = toast.data ?? {}
  const [offered, setOffered] = useState(!action?.possible)
  const [busy, setBusy] = useState(false)
  useEffect(() => {
    let isShown = true
    void action?.possible?.then((isPossible) => isShown && setOffered(isPossible))
    return () => {
      isShown = false
    }
  }, [action])

  function leave(): void {
    // Otherwise the library hands the focus to the next toast, and not back to the page.
    if (document.activeElement instanceof HTMLElement && document.activeElement.closest('[data-passing]'))
      document.activeElement.blur()
    close(toast.id)
    restoreLostFocus()
  }

  async function act(): Promise<void> {
    setBusy(true)
    update(toast.id, { timeout: UNTIL_DISMISSED })
    try {
      await action?.run()
      leave()
    } catch (error) {
      update(toast.id, { data: { text: problemOf(error).message, action, failed: true } })
      setBusy(false)
    }
  }

  return (
    <Toast.Root toast={toast} {...NOT_A_DIALOG} swipeDirection={[]} className={styles.toast}>
      {failed ? <CircleAlert className={styles.failed} /> : <CircleCheck className={styles.done} />}
      <Toast.Title render={<p />}>{text}</Toast.Title>
      {action && offered && (
        <Button size="small" busy={busy} onClick={act}>
          {action.label}
        </Button>
      )}
      <Button size="small" variant="ghost" icon={X} aria-label="Dismiss" onClick={leave} />
    </Toast.Root>
  )
}

const shown = new WeakSet<Message>()

function Viewport({ messages }: { messages: readonly Message[] }): ReactNode {
  const { toasts, add, close } = Toast.useToastManager<Message>()
  useEffect(() => {
    for (const message of messages.filter((message) => !shown.has(message))) {
      shown.add(message)
      // One with an action stays, since each undoes a change of its own.
      for (const { id, data } of toasts) if (data?.text === message.text && !data.action) close(id)
      add({ data: message, timeout: timeFor(message) })
    }
  }, [messages, toasts, add, close])
  return (
    <Toast.Viewport className={styles.toasts} data-passing>
      {toasts.map((toast) => (
        <ToastView key={toast.id} toast={toast} />
      ))}
    </Toast.Viewport>
  )
}

/** Shows each message once. Pointing at the toasts holds them, and F6 takes the focus there. */
export function ToastStack({ messages }: { messages: readonly Message[] }): ReactNode {
  return (
    <Toast.Provider>
      <Viewport messages={messages} />
    </Toast.Provider>
  )
}
