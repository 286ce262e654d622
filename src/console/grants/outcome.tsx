import type { ReactNode } from 'react'
import styles from './change-dialog.module.css'

/** The box in which a dialog says what saving would do. */
export function Outcome({ busy, children }: { busy: boolean; children: ReactNode }): ReactNode {
  return (
    <section
      aria-label="What will change"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a small screen.
      tabIndex={0}
      aria-live="polite"
      aria-busy={busy}
      className={styles.outcome}
    >
      <h3>What will change {busy && <small>Working it out…</small>}</h3>
      {children}
    </section>
  )
}
