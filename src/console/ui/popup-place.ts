import { useEffect, useRef, useState } from 'react'

/** Where every popup stands beside its anchor. Fixed, so that a dialog's edge does not cut it off. */
export const PLACEMENT = {
  align: 'start',
  sideOffset: 6,
  collisionPadding: 6,
  positionMethod: 'fixed',
} as const

/** Where a popup is rendered. An open dialog lies above the whole document, so within one it must be too. */
export function containerOf(anchor: Element | null): HTMLElement | undefined {
  return anchor?.closest('dialog') ?? undefined
}

/** Keeps hold of a popup's button, and hands it the press that its plain forerunner got. */
export function useTrigger(pressed: boolean): [HTMLElement | null, (button: HTMLElement | null) => void] {
  const [button, setButton] = useState<HTMLElement | null>(null)
  const owed = useRef(pressed)
  useEffect(() => {
    if (!button || !owed.current) return
    owed.current = false
    button.focus()
    button.click()
  }, [button])
  return [button, setButton]
}
