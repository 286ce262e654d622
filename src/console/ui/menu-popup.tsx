import { Menu } from '@base-ui/react/menu'
import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { Fragment } from 'react'
import { Link } from 'react-router'
import { classNames } from './class-names.ts'
import type { PopupProps } from './lazy-popup.tsx'
import type { MenuItem, MenuProps } from './menu.tsx'
import styles from './popover.module.css'
import { containerOf, PLACEMENT, useTrigger } from './popup-place.ts'

function Item({ label, icon: Icon, to, onSelect, checked, danger, obstacle }: MenuItem): ReactNode {
  const props = {
    label,
    className: classNames(styles.item, danger && !obstacle && styles.danger),
    children: (
      <>
        {Icon && <Icon />}
        <span>
          {label}
          {obstacle && <small> {obstacle}</small>}
        </span>
        {checked && <Check />}
      </>
    ),
  }
  if (to && !obstacle) return <Menu.LinkItem {...props} closeOnClick render={<Link to={to} />} />
  const choice = checked !== undefined && { role: 'menuitemradio', 'aria-checked': checked }
  return <Menu.Item {...props} {...choice} disabled={obstacle !== undefined} onClick={onSelect} />
}

export function MenuPopup({ label, groups, trigger, pressed }: MenuProps & PopupProps): ReactNode {
  const [button, setButton] = useTrigger(pressed)
  const filled = groups
    .map((items) => items.filter((item) => item !== false))
    .filter((items) => items.length > 0)
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger ref={setButton} render={trigger} />
      <Menu.Portal container={containerOf(button)}>
        <Menu.Positioner {...PLACEMENT} className={styles.place}>
          <Menu.Popup aria-label={label} aria-labelledby={undefined} className={styles.panel}>
            {filled.map((items, index) => (
              <Fragment key={items[0]?.label}>
                {index > 0 && <Menu.Separator render={<hr />} />}
                {items.map((item) => (
                  <Item key={item.label} {...item} />
                ))}
              </Fragment>
            ))}
          </Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.Root>
  )
}
