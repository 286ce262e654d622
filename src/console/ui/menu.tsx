import { Ellipsis, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { lazyCode } from './lazy-code.ts'
import type { PopupProps } from './lazy-popup.tsx'
import { LazyPopup } from './lazy-popup.tsx'

const code = lazyCode(async () => (await import('./menu-popup.tsx')).MenuPopup)

/** One action of a Menu. */
export interface MenuItem {
  label: string
  icon?: LucideIcon
  /** Makes it a link. */
  to?: string
  onSelect?: () => void
  /** Makes it one of several choices. */
  checked?: boolean
  danger?: boolean
  /** Why it cannot be chosen now. */
  obstacle?: string | undefined
}

export interface MenuProps {
  label: string
  /** A line divides one group from the next. What is false is left out. */
  groups: readonly (readonly (MenuItem | false)[])[]
}

/** A button that opens a list of actions. By default the button is "…". */
export function Menu({ trigger, ...props }: MenuProps & Partial<Pick<PopupProps, 'trigger'>>): ReactNode {
  return (
    <LazyPopup<MenuProps>
      code={code}
      kind="menu"
      trigger={trigger ?? ((button) => <Button {...button} icon={Ellipsis} aria-label={props.label} />)}
      props={props}
    />
  )
}
