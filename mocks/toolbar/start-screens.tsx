import type { ReactNode } from 'react'
import { buttonClass } from '../../src/console/ui/button.tsx'
import { PublicPage } from '../../src/console/ui/public-page.tsx'
import styles from './toolbar.module.css'

/** Shown while the data is made or read. */
export function Starting({ large }: { large: boolean }): ReactNode {
  return (
    <p role="status" className={styles.starting}>
      {large ? 'Preparing 100,000 users. The first time takes a while…' : 'Preparing the preview…'}
    </p>
  )
}

/** Shown in place of a blank page, mostly for a mistyped address. */
export function CannotStart({ error }: { error: unknown }): ReactNode {
  return (
    <PublicPage
      title="The preview can't start"
      description={error instanceof Error ? error.message : String(error)}
    >
      <a className={buttonClass({ size: 'large' })} href={location.pathname}>
        Open the usual preview
      </a>
    </PublicPage>
  )
}
