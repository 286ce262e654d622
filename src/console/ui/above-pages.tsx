import type { ReactNode } from 'react'
import { createContext, Fragment, use, useCallback, useRef, useState } from 'react'

type Opener = (dialog: (close: () => void) => ReactNode) => void

const AboveContext = createContext<Opener>(() => {})

/**
 * Gives the function that opens a dialog which outlives its page: one that a toast opens, or one with a secret that
 * is shown only once, and may arrive after Back was pressed.
 */
export function useAbovePages(): Opener {
  return use(AboveContext)
}

/** Holds those dialogs. */
export function AbovePages({ children }: { children: ReactNode }): ReactNode {
  const [dialogs, setDialogs] = useState<{ id: number; content: ReactNode }[]>([])
  const lastId = useRef(0)
  const open = useCallback<Opener>((dialog) => {
    const id = ++lastId.current
    const content = dialog(() => setDialogs((shown) => shown.filter((other) => other.id !== id)))
    setDialogs((shown) => [...shown, { id, content }])
  }, [])
  return (
    <AboveContext value={open}>
      {children}
      {dialogs.map(({ id, content }) => (
        <Fragment key={id}>{content}</Fragment>
      ))}
    </AboveContext>
  )
}
