import type { ReactNode } from 'react'
import styles from './brief.module.css'
import { formatLine, formatNumber } from './format.ts'

const NAMED = 2

/** Text in a column that wraps, cut off after the two lines that a row has room for. A tooltip has all of it. */
export function Brief({ text }: { text: string }): ReactNode {
  return (
    <bdi className={styles.brief} title={text}>
      {text}
    </bdi>
  )
}

/** The same for a list: "A, B and 5 more". A tooltip and a screen reader name the rest. */
export function BriefList({ items }: { items: readonly string[] }): ReactNode {
  const rest = items.slice(NAMED)
  if (rest.length <= 1) return <Brief text={items.join(', ')} />
  return (
    <span className={styles.brief} title={formatLine(items)}>
      {items.slice(0, NAMED).join(', ')} and {formatNumber(rest.length)} more
      <span className="visually-hidden">: {formatLine(rest)}</span>
    </span>
  )
}
