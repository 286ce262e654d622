import type { ReactNode } from 'react'
import { createContext, use, useEffect, useMemo, useState } from 'react'
import { Button } from './button.tsx'
import { lazyCode, reloadConsole, useCode } from './lazy-code.ts'
import { problemOf } from './problem.ts'
import styles from './toast.module.css'

interface ToastAction {
  label: string
  /** If it rejects, the toast shows why and offers it again. */
  run: () => unknown
  /** The action is offered only once this has resolved to true. */
  possible?: Promise<boolean>
}

export interface Message {
  text: string
  action?: ToastAction | undefined
  failed?: boolean
}

interface Toaster {
  /** Reports that something was done. */
  show: (text: string, action?: ToastAction) => void
  /** Reports a failure that has no form to appear in. */
  fail: (error: unknown) => void
}

const ToastContext = createContext<Toaster>({ show() {}, fail() {} })

const code = lazyCode(async () => (await import('./toast-stack.tsx')).ToastStack)

/** Shows short messages at the foot of the window, and announces them. */
export function useToast(): Toaster {
  return use(ToastContext)
}

function Toasts({ messages }: { messages: readonly Message[] }): ReactNode {
  const { loaded: Stack, error } = useCode(code)
  if (Stack) return <Stack messages={messages} />
  const last = messages.at(-1)
  if (!error || !last) return null
  return (
    <div role="alert" className={styles.toasts}>
      <div className={styles.toast}>
        <p>{last.text}</p>
        <Button size="small" onClick={() => reloadConsole().catch(() => {})}>
          Reload
        </Button>
      </div>
    </div>
  )
}

/** Holds the toasts of everything within it. */
export function ToastProvider({ children }: { children: ReactNode }): ReactNode {
  const [messages, setMessages] = useState<readonly Message[]>()
  const toaster = useMemo((): Toaster => {
    const add = (message: Message): void => setMessages((shown = []) => [...shown.slice(-2), message])
    return {
      show: (text, action) => add({ text, action }),
      fail: (error) => add({ text: problemOf(error).message, failed: true }),
    }
  }, [])

  // From the first click on: a screen reader announces only what enters a region that was already there.
  useEffect(() => {
    const listening = new AbortController()
    for (const type of ['click', 'keyup'])
      document.addEventListener(type, () => setMessages((shown) => shown ?? []), listening)
    return () => listening.abort()
  }, [])

  return (
    <ToastContext value={toaster}>
      {children}
      {messages && <Toasts messages={messages} />}
    </ToastContext>
  )
}
