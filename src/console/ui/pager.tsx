import { ChevronLeft, ChevronRight } from 'lucide-react'
import { type ReactNode, useRef } from 'react'
import { useSearchParams } from 'react-router'
import type { PagingFragment } from '../generated.ts'
import { Button } from './button.tsx'
import { PAGE_PARAMS } from './filters.ts'
import { formatNumber } from './format.ts'
import styles from './pager.module.css'
import { PAGE_SIZE } from './paging.ts'

interface PagerProps {
  shown: number
  total: number | undefined
  pageInfo: PagingFragment | undefined
  busy: boolean
  noun: string
}

/** "1–50 of 12,480", announced as it changes, with Previous and Next. */
export function Pager({ shown, total, pageInfo, busy, noun }: PagerProps): ReactNode {
  const [params, setParams] = useSearchParams()
  const ref = useRef<HTMLElement>(null)
  // A cursor does not say how far into the list it is, so the URL keeps count.
  const start = Math.max(1, Math.trunc(Number(params.get('start'))) || 1)
  const range = `${formatNumber(start)}–${formatNumber(start + shown - 1)}`
  const position = total === undefined ? range : `${range} of ${formatNumber(total)}`

  function turn(side: 'after' | 'before', cursor: string | null | undefined, nextStart: number): void {
    const next = new URLSearchParams(params)
    for (const param of PAGE_PARAMS) next.delete(param)
    if (cursor && (nextStart > 1 || (side === 'before' && start === 1))) {
      next.set(side, cursor)
      next.set('start', String(Math.max(1, nextStart)))
    }
    setParams(next)
    const frame = ref.current?.parentElement
    if (frame && frame.getBoundingClientRect().top < 0) frame.scrollIntoView()
  }

  return (
    <nav ref={ref} aria-label={`Pages of ${noun}`} className={shown > 0 ? styles.pager : 'visually-hidden'}>
      <p role="status">{busy ? '' : shown > 0 ? position : pageInfo && `No ${noun}`}</p>
      {shown > 0 && (
        <>
          <Button
            size="small"
            icon={ChevronLeft}
            aria-label="Previous page"
            aria-disabled={busy || !pageInfo?.hasPreviousPage}
            onClick={() => turn('before', pageInfo?.startCursor, start - PAGE_SIZE)}
          />
          <Button
            size="small"
            icon={ChevronRight}
            aria-label="Next page"
            aria-disabled={busy || !pageInfo?.hasNextPage}
            onClick={() => turn('after', pageInfo?.endCursor, start + shown)}
          />
        </>
      )}
    </nav>
  )
}
