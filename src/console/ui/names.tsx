import type { ReactNode } from 'react'
import { useState } from 'react'
import { Button } from './button.tsx'
import { formatNames } from './format.ts'

const NAMED_AT_FIRST = 5
const MOST_NAMED = 1000

/** A sentence that names people, who may be the first of a `total`. Beyond the first few, a button shows the rest. */
export function Names({
  lead,
  names,
  total,
}: {
  lead: string
  names: readonly string[]
  total?: number
}): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <p>
      {lead} {formatNames(names, open ? MOST_NAMED : NAMED_AT_FIRST, total)}.{' '}
      {names.length > NAMED_AT_FIRST && (
        <Button size="small" variant="ghost" aria-expanded={open} onClick={() => setOpen(!open)}>
          {open ? 'Show fewer' : 'Show who'}
        </Button>
      )}
    </p>
  )
}
