import { ChevronsUpDown, LogOut, Monitor, Moon, Sun } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useSignOut } from '../sign-in/index.ts'
import { Avatar } from '../ui/avatar.tsx'
import { Menu } from '../ui/menu.tsx'
import { useViewer } from '../ui/viewer.ts'
import type { NavEntry } from './open-pages.ts'
import styles from './side-bar.module.css'
import { applyTheme, storedTheme } from './theme.ts'

const themes = [
  { theme: 'system', label: 'System theme', icon: Monitor },
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
] as const

/** Who is signed in, with their own pages, the theme and Sign out. */
export function AccountMenu({ entries }: { entries: readonly NavEntry[] }): ReactNode {
  const viewer = useViewer()
  const signOut = useSignOut()
  const [chosen, setChosen] = useState(storedTheme)
  if (!viewer) return null
  return (
    <Menu
      label="Account"
      trigger={(props) => (
        <button type="button" {...props} className={styles.account}>
          <Avatar name={viewer.name} />
          <span className={styles.who}>
            <span className="visually-hidden">Account: </span>
            <bdi>{viewer.name}</bdi> <small>{viewer.email}</small>
          </span>
          <ChevronsUpDown />
        </button>
      )}
      groups={[
        entries.map(({ path, label, icon }) => ({ to: path, label, icon })),
        themes.map(({ theme, label, icon }) => ({
          label,
          icon,
          checked: theme === chosen,
          onSelect(): void {
            applyTheme(theme)
            setChosen(theme)
          },
        })),
        [{ label: 'Sign out', icon: LogOut, onSelect: signOut }],
      ]}
    />
  )
}
