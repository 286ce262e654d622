import { Menu as MenuIcon } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { Navigate, Outlet, useLocation } from 'react-router'
import { UndoProvider } from '../grants/index.ts'
import { signInAddress } from '../sign-in/index.ts'
import { Button } from '../ui/button.tsx'
import { Modal } from '../ui/dialog.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { useViewer } from '../ui/viewer.ts'
import { ViewAsBanner } from '../view-as/index.ts'
import type { Connection } from './connection.ts'
import { ConnectionNotice } from './connection-notice.tsx'
import { usePagePosition } from './scroll.ts'
import styles from './shell.module.css'
import { CompanyName, SideBar } from './side-bar.tsx'

/** The frame around every page that needs a sign-in. */
export function Shell({ connection }: { connection: Connection }): ReactNode {
  const viewer = useViewer()
  const location = useLocation()
  const main = useRef<HTMLElement>(null)
  // Following a link closes the drawer, because the location is then another.
  const [drawerOpenAt, setDrawerOpenAt] = useState<object>()
  usePagePosition(main)
  // Asked for now, so that no page has to wait for the permissions' titles.
  usePermissionCatalog()

  if (viewer === null) return <Navigate to={signInAddress(location.pathname + location.search)} replace />
  // The page is mounted while the viewer is still unknown, so that its data loads meanwhile.
  return (
    <div className={styles.shell} hidden={!viewer}>
      <Button className={styles.skip} onClick={() => main.current?.focus()}>
        Skip to content
      </Button>
      <header className={styles.topBar}>
        <Button
          variant="ghost"
          icon={MenuIcon}
          aria-label="Open menu"
          onClick={() => setDrawerOpenAt(location)}
        />
        <CompanyName />
      </header>
      <div className={styles.side}>
        <SideBar />
      </div>
      {drawerOpenAt === location && (
        <Modal
          aria-label="Menu"
          closedby="any"
          className={styles.drawer}
          onClose={() => setDrawerOpenAt(undefined)}
        >
          <SideBar onClose={() => setDrawerOpenAt(undefined)} />
        </Modal>
      )}
      <main ref={main} tabIndex={-1} className={styles.main}>
        <ViewAsBanner />
        <ConnectionNotice connection={connection} />
        <UndoProvider>
          <Outlet />
        </UndoProvider>
      </main>
    </div>
  )
}
