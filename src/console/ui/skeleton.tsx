import type { ReactNode } from 'react'
import styles from './skeleton.module.css'

/** Stands in for a line of text while it loads. */
export function Skeleton({ width = '60%', label }: { width?: number | string; label?: string }): ReactNode {
  return (
    <span className={styles.bar} style={{ width }}>
      {label && <span className="visually-hidden">{label}</span>}
    </span>
  )
}

const widths = ['42%', '58%', '35%', '50%', '64%']

/** Stands in for rows while they load. */
export function SkeletonRows({ rows = 5 }: { rows?: number }): ReactNode {
  return (
    <div role="status" aria-label="Loading">
      {[...Array(rows).keys()].map((row) => (
        <div key={row} className={styles.row}>
          <Skeleton width={widths[row % widths.length]} />
        </div>
      ))}
    </div>
  )
}
