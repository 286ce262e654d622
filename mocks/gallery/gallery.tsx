import { type ReactNode, useState } from 'react'
import { Navigate, Route, Routes } from 'react-router'
import { applyTheme, storedTheme, type Theme } from '../../src/console/app/theme.ts'
import { buttonClass } from '../../src/console/ui/button.tsx'
import { Select } from '../../src/console/ui/field.tsx'
import { Page } from '../../src/console/ui/page.tsx'
import { Tabs } from '../../src/console/ui/tabs.tsx'
import { Content } from './content.tsx'
import { Controls } from './controls.tsx'
import styles from './gallery.module.css'
import { Overlays } from './overlays.tsx'
import { PageLinks } from './page-links.tsx'
import { States } from './states.tsx'
import { Tables } from './tables.tsx'
import { Tokens } from './tokens.tsx'

const TABS = [
  { to: '/pages', label: 'Pages', View: PageLinks },
  { to: '/tokens', label: 'Tokens', View: Tokens },
  { to: '/tables', label: 'Tables', View: Tables },
  { to: '/controls', label: 'Controls', View: Controls },
  { to: '/content', label: 'Content', View: Content },
  { to: '/overlays', label: 'Overlays', View: Overlays },
  { to: '/states', label: 'States', View: States },
]

const THEMES: Record<Theme, string> = { system: 'System theme', light: 'Light', dark: 'Dark' }

function ThemeSelect(): ReactNode {
  const [initial] = useState(storedTheme)
  return (
    <Select
      aria-label="Theme"
      defaultValue={initial}
      onChange={({ target: { value } }) =>
        applyTheme(value === 'light' || value === 'dark' ? value : 'system')
      }
    >
      {Object.entries(THEMES).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  )
}

/** Every page, token and shared part of the console, in each of its states. */
export function Gallery(): ReactNode {
  return (
    <main className={styles.gallery}>
      <Page
        title="Gallery"
        description="Every page, token and shared part of the console, in each of its states."
        actions={
          <>
            <ThemeSelect />
            <a className={buttonClass()} href="?">
              Open the console
            </a>
          </>
        }
      >
        <Tabs label="Gallery" tabs={TABS} />
        <Routes>
          {TABS.map(({ to, View }) => (
            <Route key={to} path={to} element={<View />} />
          ))}
          <Route path="*" element={<Navigate to="/pages" replace />} />
        </Routes>
      </Page>
    </main>
  )
}
