import type { ReactNode } from 'react'
import { lazyCode } from './lazy-code.ts'
import type { PopupProps } from './lazy-popup.tsx'
import { LazyPopup } from './lazy-popup.tsx'

const code = lazyCode(async () => (await import('./popover-popup.tsx')).PopoverPopup)

export interface PopoverProps {
  label: string
  children: (close: () => void) => ReactNode
}

/** A panel beside its button. Escape, a click outside or tabbing away closes it. */
export function Popover({ trigger, ...props }: PopoverProps & Pick<PopupProps, 'trigger'>): ReactNode {
  return <LazyPopup<PopoverProps> code={code} kind="dialog" trigger={trigger} props={props} />
}
