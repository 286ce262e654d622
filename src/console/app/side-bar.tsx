import { Search, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { NavLink } from 'react-router'
import { Button } from '../ui/button.tsx'
import { useCompany } from '../ui/viewer.ts'
import { AccountMenu } from './account-menu.tsx'
import { useOpenPages } from './open-pages.ts'
import styles from './side-bar.module.css'

const groups = ['top', 'Access', 'Business', 'Settings'] as const

/** The company's initial and name. */
export function CompanyName(): ReactNode {
  const name = useCompany()?.name ?? 'Roledesk'
  return (
    <div className={styles.company} title={name}>
      <span aria-hidden className={styles.mark} data-initial={[...name][0]} />
      <bdi>{name}</bdi>
    </div>
  )
}

/** The pages that the viewer may open, and their account menu. */
export function SideBar({ onFind, onClose }: { onFind: () => void; onClose?: () => void }): ReactNode {
  const entries = useOpenPages() ?? []
  return (
    <nav aria-label="Main" className={styles.bar}>
      <div className={styles.head}>
        <CompanyName />
        {onClose && <Button variant="ghost" icon={X} aria-label="Close menu" onClick={onClose} />}
      </div>
      <div className={styles.groups}>
        <button type="button" className={styles.link} aria-keyshortcuts="Control+K Meta+K /" onClick={onFind}>
          <Search />
          Find
          <kbd aria-hidden>{navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K'}</kbd>
        </button>
        {groups.map((group) => {
          const links = entries.filter((entry) => entry.group === group)
          if (links.length === 0) return null
          return (
            <div key={group}>
              {group !== 'top' && <p className={styles.heading}>{group}</p>}
              <ul aria-label={group === 'top' ? undefined : group}>
                {links.map(({ path, label, icon: Icon }) => (
                  <li key={path}>
                    <NavLink to={path} className={styles.link}>
                      <Icon />
                      {label}
                    </NavLink>
                  </li>
                ))}
              </ul>
            </div>
          )
        })}
      </div>
      <AccountMenu entries={entries.filter((entry) => entry.group === 'account')} />
    </nav>
  )
}
