import { ChevronDown, Search, X } from 'lucide-react'
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react'
import { NavLink, useLocation } from 'react-router'
import { Button } from '../ui/button.tsx'
import { useFeaturesInUse } from '../ui/features.ts'
import { useCompany, useViewer } from '../ui/viewer.ts'
import { AccountMenu } from './account-menu.tsx'
import { type NavEntry, useOpenPages } from './open-pages.ts'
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

/** Not `scrollIntoView`, which would also move the place from which Tab starts. */
function scrollDownTo(element: Element | null | undefined): void {
  const bar = element?.closest(`.${styles.groups}`)
  if (element && bar)
    bar.scrollTop += Math.max(0, element.getBoundingClientRect().bottom - bar.getBoundingClientRect().bottom)
}

function Links({ label, entries }: { label: string | undefined; entries: NavEntry[] }): ReactNode {
  return (
    <ul aria-label={label}>
      {entries.map(({ path, label, icon: Icon }) => (
        <li key={path}>
          <NavLink to={path} className={styles.link}>
            <Icon />
            {label}
          </NavLink>
        </li>
      ))}
    </ul>
  )
}

/** The pages of what the company does not use yet, so that a small one's bar stays short. */
function More({ entries }: { entries: NavEntry[] }): ReactNode {
  const { pathname } = useLocation()
  const [isOpen = entries.some(({ path }) => pathname.startsWith(path)), setOpen] = useState<boolean>()
  return (
    <div className={styles.more} ref={isOpen ? scrollDownTo : undefined}>
      <button type="button" className={styles.link} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <ChevronDown />
        More
      </button>
      {isOpen && <Links label="More" entries={entries} />}
    </div>
  )
}

/** The pages that the viewer may open, and their account menu. */
export function SideBar({ onFind, onClose }: { onFind: () => void; onClose?: () => void }): ReactNode {
  const [open, inUse] = [useOpenPages(), useFeaturesInUse()]
  const entries = (inUse !== undefined && open) || []
  const unused = entries.filter(({ feature }) => feature && inUse?.includes(feature) === false)
  // Folding one entry away would save no room.
  const folded = unused.length > 1 ? unused : []
  const bar = useRef<HTMLElement>(null)
  // The shell is hidden until the viewer is known, and cannot be scrolled before.
  const layout = [useViewer()?.id, useLocation().pathname, entries.length, folded.length].join()
  useLayoutEffect(() => scrollDownTo(bar.current?.querySelector('[aria-current]')), [layout])
  return (
    <nav aria-label="Main" ref={bar} className={styles.bar}>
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
          const links = entries.filter((entry) => entry.group === group && !folded.includes(entry))
          if (links.length === 0) return null
          return (
            <div key={group}>
              {group !== 'top' && <p className={styles.heading}>{group}</p>}
              <Links label={group === 'top' ? undefined : group} entries={links} />
            </div>
          )
        })}
        {folded.length > 0 && <More entries={folded} />}
      </div>
      <AccountMenu entries={entries.filter((entry) => entry.group === 'account')} />
    </nav>
  )
}
