import { useEffect } from 'react'

const REMEMBERED = 10

let trail: HTMLElement[] = []

function noteFocus({ target }: Event): void {
  if (target instanceof HTMLElement && !target.closest('dialog, [data-passing]'))
    trail = [target, ...trail.slice(0, REMEMBERED)]
}

/** Notes where the focus has been on the page itself, and puts it back whenever what had it is removed. */
export function useKeptFocus(): void {
  useEffect(() => {
    const observer = new MutationObserver(() => {
      if (trail[0]?.isConnected === false && document.activeElement === document.body) restoreLostFocus()
    })
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['hidden'] })
    document.addEventListener('focusin', noteFocus)
    return () => {
      observer.disconnect()
      document.removeEventListener('focusin', noteFocus)
    }
  }, [])
}

/** Once this render is over: if what had the focus is gone, gives it to the last that had it and is still there. */
export function restoreLostFocus(): void {
  setTimeout(() => {
    for (const element of [...trail, document.querySelector('main')]) {
      if (document.activeElement === document.body) element?.focus({ preventScroll: true })
    }
  })
}
