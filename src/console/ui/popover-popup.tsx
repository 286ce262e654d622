import { Popover } from '@base-ui/react/popover'
import type { ReactNode } from 'react'
import { useState } from 'react'
import type { PopupProps } from './lazy-popup.tsx'
import styles from './popover.module.css'
import type { PopoverProps } from './popover.tsx'
import { containerOf, PLACEMENT, useTrigger } from './popup-place.ts'

export function PopoverPopup({ label, trigger, pressed, children }: PopoverProps & PopupProps): ReactNode {
  const [open, setOpen] = useState(false)
  const [button, setButton] = useTrigger(pressed)
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger ref={setButton} render={trigger} />
      <Popover.Portal container={containerOf(button)}>
        <Popover.Positioner {...PLACEMENT} className={styles.place}>
          <Popover.Popup aria-label={label} className={styles.panel}>
            {children(() => setOpen(false))}
          </Popover.Popup>
        </Popover.Positioner>
      </Popover.Portal>
    </Popover.Root>
  )
}
