import type { ReactNode } from 'react'
import styles from './beneath.module.css'

/** What a `secondary` column says, as a line under a cell's text. It shows only where that column is dropped. */
export function Beneath({ text }: { text: string | null }): ReactNode {
  return text && <span className={styles.beneath} data-text={text} />
}
