import { Minus, Plus, X } from 'lucide-react'
import { lazy, type ReactNode, Suspense, useState } from 'react'
import { Button } from '../ui/button.tsx'
import { formatNumber } from '../ui/format.ts'
import type { UserSelection } from './selection.ts'
import styles from './selection-bar.module.css'

const BulkEditor = lazy(async () => ({ default: (await import('./bulk-editor.tsx')).BulkEditor }))

/** Floats over the list while anybody is selected, with what can be done to them all. */
export function SelectionBar({
  selection,
  total,
}: {
  selection: UserSelection
  total: number | undefined
}): ReactNode {
  const [mode, setMode] = useState<'grant' | 'revoke'>()
  const { count, all } = selection
  if (count === 0) return null
  return (
    <section aria-label="Selected users" className={styles.bar}>
      <div>
        <strong role="status">
          {all && 'All '}
          {formatNumber(count)} selected
        </strong>
        {!all && total !== undefined && total > count && (
          <Button size="small" variant="ghost" onClick={selection.selectAll}>
            Select all {formatNumber(total)}
          </Button>
        )}
      </div>
      <div>
        <Button variant="primary" icon={Plus} onClick={() => setMode('grant')}>
          Grant roles
        </Button>
        <Button icon={Minus} onClick={() => setMode('revoke')}>
          Revoke roles
        </Button>
        <Button variant="ghost" icon={X} aria-label="Clear selection" onClick={selection.clear} />
      </div>
      <Suspense>
        {mode && <BulkEditor mode={mode} selection={selection} onClose={() => setMode(undefined)} />}
      </Suspense>
    </section>
  )
}
