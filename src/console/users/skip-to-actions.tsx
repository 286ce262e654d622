import type { ReactNode } from 'react'
import { createContext, type RefCallback, use, useCallback, useRef } from 'react'
import { Button } from '../ui/button.tsx'
import styles from './skip-to-actions.module.css'

/** The ticked users, and the way to what can be done with them. */
export const TickedContext = createContext<
  { ticked: ReadonlySet<string>; goToActions: () => void } | undefined
>(undefined)

/** The next stop for the keyboard after a ticked box. The actions themselves come after every row. */
export function SkipToActions({ userId }: { userId: string }): ReactNode {
  const context = use(TickedContext)
  if (!context?.ticked.has(userId)) return null
  return (
    <Button size="small" className={styles.skip} onClick={context.goToActions}>
      Go to actions
    </Button>
  )
}

/** Moves the focus to the first action. Keys can be quicker than the bar's code, so it may have to wait for the bar. */
export function useActionsFocus(): { actionsRef: RefCallback<HTMLDivElement>; goToActions: () => void } {
  const actions = useRef<HTMLDivElement>(null)
  const askedFrom = useRef<Element>(null)
  const actionsRef = useCallback((element: HTMLDivElement | null): void => {
    actions.current = element
    if (askedFrom.current === document.activeElement) element?.querySelector('button')?.focus()
    askedFrom.current = null
  }, [])

  function goToActions(): void {
    if (actions.current) actions.current.querySelector('button')?.focus()
    else askedFrom.current = document.activeElement
  }

  return { actionsRef, goToActions }
}
