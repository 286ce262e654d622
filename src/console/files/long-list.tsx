import { type ReactNode, useState } from 'react'
import { Button } from '../ui/button.tsx'
import { formatNumber } from '../ui/format.ts'
import styles from './import.module.css'

const FIRST = 10
const MORE = 100

/** The first of a report's rows, and a table footer that shows more. `total` may exceed what the report lists. */
export function useLongList<Row>(rows: Row[], total: number): { data: Row[]; footer: ReactNode } {
  const [count, setCount] = useState(FIRST)
  const data = rows.slice(0, count)
  return {
    data,
    footer: total > FIRST && (
      <div className={styles.more}>
        <span className="muted">
          Showing {formatNumber(data.length)} of {formatNumber(total)}
        </span>
        {data.length < rows.length && (
          <Button size="small" onClick={() => setCount(count + MORE)}>
            Show more
          </Button>
        )}
      </div>
    ),
  }
}
