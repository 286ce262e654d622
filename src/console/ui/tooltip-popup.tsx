import { Tooltip } from '@base-ui/react/tooltip'
import type { ReactNode } from 'react'
import { useEffect, useState } from 'react'
import { onAttention, titledBy } from './attention.ts'
import styles from './popover.module.css'
import { containerOf, PLACEMENT } from './popup-place.ts'

const DELAY = 400

/** A title that repeats its element's text is there for when that text is cut off. */
function addsNothing(element: HTMLElement): boolean {
  const boxes = [element, element.lastElementChild, element.parentElement, element.closest('td')]
  const cutOff =
    element.scrollHeight > element.clientHeight ||
    boxes.some((box) => box && box.scrollWidth > box.clientWidth)
  return element.title === element.textContent && !cutOff
}

/** The one tooltip, which follows the pointer and the focus from the `first` such event on. */
export function TooltipPopup({ first }: { first: Event }): ReactNode {
  const [tip, setTip] = useState<{ anchor: HTMLElement; text: string }>()

  useEffect(() => {
    let leave = (): void => {}
    let current: HTMLElement | undefined

    function follow(event: Event): void {
      // The pointer may move on to the tooltip itself, to read it under a magnifier.
      if (event.target instanceof Element && event.target.closest('[role=tooltip]')) return
      const anchor = 'pointerType' in event && event.pointerType === 'touch' ? undefined : titledBy(event)
      if (anchor === current) return
      leave()
      current = anchor
      if (!anchor?.title) return
      const text = anchor.title
      const timer = addsNothing(anchor) ? undefined : setTimeout(() => setTip({ anchor, text }), DELAY)
      // Otherwise the browser would show its own beside it.
      if (event.type === 'pointerover') anchor.title = ''
      leave = () => {
        clearTimeout(timer)
        anchor.title ||= text
        current = undefined
        leave = () => {}
        setTip(undefined)
      }
    }

    follow(first)
    const stop = onAttention(follow)
    const listening = new AbortController()
    document.addEventListener('click', () => leave(), listening)
    return () => {
      leave()
      stop()
      listening.abort()
    }
  }, [first])

  if (!tip?.anchor.isConnected) return null
  return (
    <Tooltip.Root open onOpenChange={() => setTip(undefined)}>
      <Tooltip.Portal container={containerOf(tip.anchor)}>
        <Tooltip.Positioner
          {...PLACEMENT}
          align="center"
          sideOffset={0}
          anchor={tip.anchor}
          className={styles.place}
        >
          <Tooltip.Popup role="tooltip" className={styles.tooltip}>
            {tip.text}
          </Tooltip.Popup>
        </Tooltip.Positioner>
      </Tooltip.Portal>
    </Tooltip.Root>
  )
}
