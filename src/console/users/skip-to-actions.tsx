import type { ReactNode } from 'react'
import { createContext, use } from 'react'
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
