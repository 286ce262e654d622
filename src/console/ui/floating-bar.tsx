import type { ReactNode } from 'react'
import styles from './floating-bar.module.css'

/** Toasts stand above the bar, whose height depends on how its buttons wrap. */
function publishHeight(bar: HTMLElement): () => void {
  const { style } = document.body
  const observer = new ResizeObserver(() => style.setProperty('--floating-bar', `${bar.offsetHeight}px`))
  observer.observe(bar)
  return () => {
    observer.disconnect()
    style.removeProperty('--floating-bar')
  }
}

/** Floats over a list, with what can be done to its selected rows. */
export function FloatingBar({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <section ref={publishHeight} aria-label={label} className={styles.bar}>
      {children}
    </section>
  )
}
