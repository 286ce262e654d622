import { KeyRound } from 'lucide-react'
import type { ReactNode } from 'react'
import { useDocumentTitle } from './page.tsx'
import styles from './public-page.module.css'

interface PublicPageProps {
  title: string
  description?: ReactNode
  /** Small print under the card. */
  footer?: ReactNode
  children: ReactNode
}

/** The frame of a page that needs no sign-in: one card in the middle of the window. */
export function PublicPage({ title, description, footer, children }: PublicPageProps): ReactNode {
  useDocumentTitle(title)
  return (
    <main className={styles.page}>
      <p className={styles.brand}>
        <KeyRound />
        Roledesk
      </p>
      <div className={styles.card}>
        <div>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {children}
      </div>
      {footer && <p className={styles.footer}>{footer}</p>}
    </main>
  )
}
