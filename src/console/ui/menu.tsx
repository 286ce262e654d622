import { Check, Ellipsis, type LucideIcon } from 'lucide-react'
import { createContext, type KeyboardEvent, type ReactNode, use } from 'react'
import { Link } from 'react-router'
import { Button } from './button.tsx'
import { classNames } from './class-names.ts'
import styles from './popover.module.css'
import { Popover, type TriggerProps } from './popover.tsx'

const CloseMenu = createContext(() => {})

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('[role^=menuitem]')]
  const at = items.findIndex((item) => item.matches(':focus'))
  const targets: Record<string, number> = {
    ArrowDown: (at + 1) % items.length,
    ArrowUp: at - 1,
    Home: 0,
    End: -1,
  }
  const target = targets[event.key]
  if (target === undefined) return
  event.preventDefault()
  items.at(target)?.focus()
}

interface MenuProps {
  label: string
  /** A "…" button by default. */
  trigger?: (props: TriggerProps & { 'aria-haspopup': 'menu' }) => ReactNode
  /** MenuItems and `<hr />`. They exist only while it is open, so render their dialogs outside it. */
  children: ReactNode
}

/** A button that opens a list of actions. */
export function Menu({ label, trigger, children }: MenuProps): ReactNode {
  return (
    <Popover
      trigger={(props) =>
        trigger?.({ ...props, 'aria-haspopup': 'menu' }) ?? (
          <Button {...props} aria-haspopup="menu" icon={Ellipsis} aria-label={label} />
        )
      }
    >
      {(close) => (
        <div role="menu" aria-label={label} onKeyDown={moveFocus}>
          <CloseMenu value={close}>{children}</CloseMenu>
        </div>
      )}
    </Popover>
  )
}

interface MenuItemProps {
  icon?: LucideIcon
  /** Makes it a link. */
  to?: string
  onSelect?: () => void
  /** Makes it one of several choices. */
  checked?: boolean
  danger?: boolean
  /** Why it cannot be chosen now. */
  obstacle?: string
  children: ReactNode
}

/** One action of a Menu. */
export function MenuItem({
  icon: Icon,
  to,
  onSelect,
  checked,
  danger,
  obstacle,
  children,
}: MenuItemProps): ReactNode {
  const close = use(CloseMenu)
  const props = {
    role: checked === undefined ? 'menuitem' : 'menuitemradio',
    'aria-checked': checked,
    'aria-disabled': obstacle ? true : undefined,
    tabIndex: -1,
    className: classNames(styles.item, danger && !obstacle && styles.danger),
    onClick(): void {
      if (obstacle) return
      close()
      onSelect?.()
    },
    children: (
      <>
        {Icon && <Icon />}
        <span>
          {children}
          {obstacle && <small> {obstacle}</small>}
        </span>
        {checked && <Check />}
      </>
    ),
  }
  return to && !obstacle ? <Link to={to} {...props} /> : <button type="button" {...props} />
}
