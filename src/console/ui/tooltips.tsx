import type { ReactNode } from 'react'
import { useEffect, useState } from 'react'
import { onAttention, titledBy } from './attention.ts'
import { lazyCode } from './lazy-code.ts'

const code = lazyCode(async () => (await import('./tooltip-popup.tsx')).TooltipPopup)

/**
 * Shows every `title` in the document as a tooltip that the keyboard gets too, and that Escape closes. Until the
 * code for that has come, or if it never does, the browser shows its own.
 */
export function Tooltips(): ReactNode {
  const [latest, setLatest] = useState<Event>()
  useEffect(() => {
    if (latest) return
    let last: Event
    return onAttention((event) => {
      last = event
      if (titledBy(event))
        code.load().then(
          () => setLatest(last),
          () => {},
        )
    })
  }, [latest])
  return latest && code.loaded && <code.loaded first={latest} />
}
