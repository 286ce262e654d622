import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react'
import styles from './popover.module.css'

const GAP = 6

/** Below its button, or above where there is more room, and always within the window. */
function place(panel: HTMLElement, button: Element): void {
  const { top, bottom, left, right } = button.getBoundingClientRect()
  const below = innerHeight - bottom
  const flips = below < panel.offsetHeight + GAP && top > below
  const fits = left + panel.offsetWidth + GAP <= innerWidth
  panel.style.left = `${Math.max(GAP, fits ? left : right - panel.offsetWidth)}px`
  panel.style.top = flips ? 'auto' : `${bottom + GAP}px`
  panel.style.bottom = flips ? `${innerHeight - top + GAP}px` : 'auto'
  panel.style.maxHeight = `${Math.min(480, (flips ? top : below) - 2 * GAP)}px`
}

/** What a Popover's button must spread on itself. */
export interface TriggerProps {
  id: string
  popoverTarget: string
  'aria-expanded': boolean
}

interface PopoverProps {
  trigger: (props: TriggerProps) => ReactNode
  children: (close: () => void) => ReactNode
}

/** A native popover beside its button. Escape, a click outside or tabbing away closes it. */
export function Popover({ trigger, children }: PopoverProps): ReactNode {
  const id = useId()
  const ref = useRef<HTMLDivElement>(null)
  const [open, setOpen] = useState(false)

  useLayoutEffect(() => {
    const panel = ref.current
    const button = document.getElementById(id)
    if (!open || !panel || !button) return
    const listening = new AbortController()
    const { signal } = listening
    place(panel, button)
    panel.querySelector<HTMLElement>('a, button:enabled, input:enabled')?.focus({ preventScroll: true })
    for (const type of ['scroll', 'resize'])
      window.addEventListener(type, () => place(panel, button), { signal })
    document.addEventListener(
      'focusin',
      ({ target }) =>
        target instanceof Node && target !== button && !panel.contains(target) && panel.hidePopover(),
      { signal },
    )
    return () => listening.abort()
  }, [open, id])

  return (
    <>
      {trigger({ id, popoverTarget: `${id}-panel`, 'aria-expanded': open })}
      <div
        id={`${id}-panel`}
        ref={ref}
        popover="auto"
        className={styles.panel}
        onToggle={(event) => setOpen(event.newState === 'open')}
      >
        {open && children(() => ref.current?.hidePopover())}
      </div>
    </>
  )
}
