import type { ReactNode } from 'react'
import styles from './gallery.module.css'

/** One part in one state, under its name. */
export function Specimen({
  name,
  wide,
  children,
}: {
  name: string
  wide?: boolean
  children: ReactNode
}): ReactNode {
  return (
    <figure className={wide ? styles.wide : undefined}>
      <figcaption>{name}</figcaption>
      <div className={styles.stage}>{children}</div>
    </figure>
  )
}

/** Specimens side by side, as many as fit. */
export function Specimens({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.specimens}>{children}</div>
}
